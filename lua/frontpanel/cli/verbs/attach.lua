-- frontpanel attach: a running app's panel in this terminal.
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local open_keyboard = require("frontpanel.input.keyboard")
local picture = require("frontpanel.service.picture")
local session = require("frontpanel.cli.session")
local terminal = require("frontpanel.sim.terminal")
local writer = require("frontpanel.cli.writer")

-- An app that is restarted, as by reload, is back within this.
local RESTART_SECONDS = 3

---@class frontpanel.Attachment
---@field open frontpanel.ClientSession
---@field poller frontpanel.Descriptor
---@field keyboard? frontpanel.Source
---@field has_quit? boolean
local Attachment = {}
Attachment.__index = Attachment

---It can be had only in the foreground, so it is asked for again and again.
function Attachment:take_keyboard()
  if self.keyboard then
    return
  end
  local own = {}
  for name in self.open.own_keys:gmatch("%S+") do
    table.insert(own, name)
  end
  self.keyboard = open_keyboard(function(event)
    if event == "!quit" then
      self.has_quit = true
    elseif not self.has_quit then
      self.open:press(event)
    end
  end, own)
  if self.keyboard then
    core.watch(self.poller, self.keyboard.fd, true)
  end
end

function Attachment:read_keyboard()
  local keyboard = self.keyboard
  if not keyboard then
    return
  end
  local closed, pause = keyboard.read(0, 0)
  if closed or pause then
    core.watch(self.poller, keyboard.fd, false)
    keyboard.owner:close()
    self.keyboard, self.has_quit = nil, self.has_quit or closed ~= nil
  end
end

---Passes keys on while it waits for the app's answer.
---@param seconds number
---@param fd integer
function Attachment:wait(seconds, fd)
  local deadline = core.now() + seconds
  core.watch(self.poller, fd, true)
  repeat
    self:take_keyboard()
    core.wait(math.max(deadline - core.now(), 0), self.poller:fd())
    self:read_keyboard()
  until core.wait(0, fd) == "ready" or core.now() >= deadline
  core.watch(self.poller, fd, false)
end

---@param panel frontpanel.Writer
---@param seconds number to go on trying for
---@param complaint string
---@return frontpanel.ClientSession
local function join(panel, seconds, complaint)
  local deadline = core.now() + seconds
  local joined = session.join(panel, "attach", {})
  while not joined do
    if core.now() >= deadline then
      errors.refuse("ENOENT", "%s; start one with frontpanel serve", complaint)
    end
    core.wait(0.05)
    joined = session.join(panel, "attach", {})
  end
  return joined
end

local function run()
  local panel = writer.new()
  local self = setmetatable({ poller = errors.unless_refused(core.poller()) }, Attachment)
  self.open = join(panel, 0, "no app is listening")
  local function wait(seconds, fd)
    self:wait(seconds, fd)
  end
  local seen, show
  while not self.has_quit do
    local state, word = self.open:send("await", nil, wait)
    if state ~= "waiting" and not self.has_quit then
      self.open = join(panel, RESTART_SECONDS, "the app has stopped")
    elseif word then
      seen = picture.as_sim(word, seen)
      show = show or terminal.watcher(seen)
    end
    -- With no news too, since the terminal may have another size.
    if show then
      show()
    end
  end
end

---@type frontpanel.Verb
return {
  arguments = {},
  usage = "attach",
  summary = "show a running app's panel in this terminal, and send it keys",
  details = "The arrows are the panel's. Enter is ok, Esc is back, L is a long ok, Tab is next, "
    .. "+ and - turn the knob, and q quits.",
  example = "ssh -t router frontpanel attach",
  run = run,
}
