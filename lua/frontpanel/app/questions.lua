-- Questions that a task waits for the answer to. They are put one at a time, in the order of asking.
local idleness = require("frontpanel.app.idleness")
local layers = require("frontpanel.app.layers")
local part = require("frontpanel.app.part")
local tasks = require("frontpanel.app.tasks")

local questions = {}

---@class frontpanel.Question
---@field make fun(answer: fun(...)): frontpanel.Widget
---@field answer fun(...)
---@field fail fun(caught: frontpanel.Caught)
---@field widget? frontpanel.Widget once it is being put

---@class frontpanel.Questions
---@field private app frontpanel.App
---@field private queue frontpanel.Question[] the first is being put
local Questions = {}
Questions.__index = Questions

---@type fun(app: frontpanel.App): frontpanel.Questions
questions.of = part(function(app)
  return setmetatable({ app = app, queue = {} }, Questions)
end)

---@private
function Questions:put_first()
  local first = self.queue[1]
  if not first or first.widget then
    return
  end
  local ok, made = pcall(first.make, first.answer)
  if not ok then
    first.fail({ failure = made, frames = {} })
  elseif self.queue[1] == first then
    first.widget = made
    layers.of(self.app):add_dialog(made, true)
    idleness.of(self.app):touch()
  end
end

---@private
---@param question frontpanel.Question
function Questions:withdraw(question)
  for place, waiting in ipairs(self.queue) do
    if waiting == question then
      table.remove(self.queue, place)
      break
    end
  end
  if question.widget then
    layers.of(self.app):remove_dialog(question.widget)
  end
  self:put_first()
end

---Waits for its turn, shows the widget that `make` gives, and waits until that calls `answer`. The
---widget is left when its user has gone, and when its task is cancelled.
---@param make fun(answer: fun(...)): frontpanel.Widget
---@return any ... the answer
function Questions:ask(make)
  return tasks.wait(function(resume, fail)
    local question = { make = make, answer = resume, fail = fail }
    table.insert(self.queue, question)
    self:put_first()
    return function()
      self:withdraw(question)
    end
  end)
end

return questions
