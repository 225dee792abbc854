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
local tables = require("frontpanel.support.tables")

local writer = {}

local MOST_TEXT = 4096

---@class frontpanel.Writer
---@field private settings frontpanel.Settings
---@field private simulated? frontpanel.Display it holds no lines, so it stays open between verbs
local Writer = {}
Writer.__index = Writer

---@return frontpanel.Writer
function writer.new()
  return setmetatable({ settings = config.settle({}) }, Writer)
end

---@private
---@param screen? frontpanel.Remembered
---@return frontpanel.Display
function Writer:open(screen)
  local kept = { keep = screen ~= nil, brightness = screen and screen.brightness }
  local given = tables.merge(self.settings.options, kept, config.command_line)
  local settings = tables.merge(self.settings, { options = given })
  local opened = self.simulated or display.start(settings, screen and screen.memory)
  self.simulated = opened.sim and opened
  return opened
end

---Opening may clear the glass, which a misused verb must not; so it is first tried on nothing.
---@private
---@param verb string
---@param words string[]
function Writer:rehearse(verb, words)
  local size = display.plan(self.settings)
  local stand_in = { rows = size.rows, cols = size.cols, brightness = tostring } ---@type any
  shell_rows.VERBS[verb](shell_rows.new(), stand_in, words)
end

---@private
---@param verb string
---@param words string[]
---@return string? output
function Writer:write_directly(verb, words)
  self:rehearse(verb, words)
  local own = run_folder.own()
  local path = remembered.path(own, self.settings.options)
  local lock = run_folder.lock(own .. "/lock")
  local before = remembered.load(path)
  local opened, output = self:open(before), nil
  local screen = before or shell_rows.new() --[[@as frontpanel.Remembered]]
  opened:frame(function()
    output = shell_rows.VERBS[verb](screen, opened, words)
    for row = 1, opened.rows do
      opened:line(row, screen.rows[row] or "")
    end
  end)
  screen.brightness, screen.memory = opened:brightness(), core.memory(opened)
  if not self.simulated then
    opened:close()
  end
  remembered.save(path, screen)
  lock:close()
  return output
end

---@param verb string
---@param words string[]
function Writer:perform(verb, words)
  local delivered, output = client(self.settings.options, verb, words)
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
  local self = writer.new()
  if #table.concat(command.words) > MOST_TEXT then
    errors.misuse("the text is over %d bytes; shorten it, or pipe it to write", MOST_TEXT)
  end
  self:perform(command.name, command.words)
end

return writer
