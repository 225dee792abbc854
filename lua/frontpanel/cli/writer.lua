-- Carries out a verb that changes the screen: through the app that listens, or on the display.
local client = require("frontpanel.service.client")
local config = require("frontpanel.options.config")
local core = require("frontpanel.core")
local display = require("frontpanel.display")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local remembered = require("frontpanel.service.remembered_screen")
local run_folder = require("frontpanel.service.run_folder")
local shell_rows = require("frontpanel.service.shell_rows")

local writer = {}

local MOST_TEXT = 4096

---@class frontpanel.Writer
---@field package settings frontpanel.Settings
---@field private opened? frontpanel.Display a simulated one holds no lines, so it stays open
local Writer = {}
Writer.__index = Writer

---@return frontpanel.Writer
function writer.new()
  return setmetatable({ settings = config.settle({}) }, Writer)
end

---A question changes nothing, and standard output is for its answer alone.
---@param verb string
---@param words string[]
---@return boolean
local function is_question(verb, words)
  return verb == "brightness" and not words[1]
end

---Opening may clear the glass, which a misused verb must not; so it is first tried on nothing.
---@param plan frontpanel.Description
---@param verb string
---@param words string[]
local function rehearse(plan, verb, words)
  local stand_in = { rows = plan.rows, cols = plan.cols, brightness = tostring } ---@type any
  shell_rows.VERBS[verb](shell_rows.new(), stand_in, words)
end

---@private
---@param plan frontpanel.Description
---@param screen? frontpanel.Remembered
---@param keep boolean unless the command line says otherwise
---@return frontpanel.Display
function Writer:open(plan, screen, keep)
  if self.opened then
    return self.opened
  end
  plan.keep = config.command_line.keep
  if plan.keep == nil then
    plan.keep = keep
  end
  if screen and not config.command_line.brightness then
    plan.brightness = screen.brightness
  end
  self.opened = display.take(self.settings, plan, screen and screen.memory)
  return self.opened
end

---@private
---@param own string the run-time folder, which is locked
---@param plan frontpanel.Description
---@param verb string
---@param words string[]
---@return string? output
function Writer:update(own, plan, verb, words)
  local given = self.settings.options
  display.prepare(self.settings, plan)
  local before = remembered.load(own, plan, given)
  if not before and is_question(verb, words) then
    -- What is on the glass is another program's, and stays there.
    return shell_rows.VERBS[verb](shell_rows.new(), self:open(plan, nil, true), words)
  end
  plan.hold = true
  local opened, output = self:open(plan, before, before ~= nil), nil
  local screen = before or shell_rows.new() --[[@as frontpanel.Remembered]]
  opened:frame(function()
    output = shell_rows.VERBS[verb](screen, opened, words)
    for row = 1, opened.rows do
      opened:line(row, screen.rows[row] or "")
    end
  end)
  screen.brightness, screen.memory = opened:brightness(), core.memory(opened)
  -- While the display is still held, so that this cannot undo another program's forgetting.
  remembered.save(own, plan, given, screen)
  return output
end

---Whatever happens, the display and the lock are given back.
---@param verb string
---@param words string[]
---@return string? output
function Writer:write_directly(verb, words)
  local plan = display.plan(self.settings)
  rehearse(plan, verb, words)
  local own = run_folder.own()
  local lock = run_folder.lock(own .. "/lock")
  local ok, result = pcall(self.update, self, own, plan, verb, words)
  if self.opened and not self.opened.sim then
    self.opened:close()
    self.opened = nil
  end
  lock:close()
  if not ok then
    error(result, 0)
  end
  return result
end

---@param verb string
---@param words string[]
---@return boolean delivered whether an app took it
---@return string? output
function Writer:deliver(verb, words)
  return client(self.settings.options, verb, words)
end

---@param verb string
---@param words string[]
function Writer:perform(verb, words)
  local delivered, output = self:deliver(verb, words)
  if not delivered and not shell_rows.VERBS[verb] then
    errors.refuse("ENOENT", "no app is listening; start one with frontpanel serve")
  elseif not delivered then
    output = self:write_directly(verb, words)
  end
  if output then
    io.stdout:write(messages.plain(output), "\n")
  end
end

---The whole of a verb that only needs performing.
---@param command frontpanel.Command
function writer.run(command)
  -- The process ends before it has made enough garbage to be worth collecting.
  collectgarbage("stop")
  local self = writer.new()
  self.settings.unseen = is_question(command.name, command.words)
  if #table.concat(command.words) > MOST_TEXT then
    errors.misuse("the text is over %d bytes; shorten it, or pipe it to write", MOST_TEXT)
  end
  self:perform(command.name, command.words)
end

return writer
