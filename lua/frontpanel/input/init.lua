-- All of an app's inputs behind one file descriptor.
local core = require("frontpanel.core")
local timing = require("frontpanel.support.timing")
local errors = require("frontpanel.support.errors")

local input = {}

---@class frontpanel.Source
---@field fd integer
---@field owner { close: function }
---@field read fun(now: number, clock_offset: number): string? gives a message if it has ended
---@field controls? frontpanel.Controls

---@alias frontpanel.Opener fun(): frontpanel.Source?

local REOPEN_SECONDS = 5

---@class frontpanel.Inputs
---@field private poller frontpanel.Descriptor
---@field private bell frontpanel.Descriptor
---@field private ringing? boolean
---@field private entries { open: frontpanel.Opener, source?: frontpanel.Source, due?: number }[]
local Inputs = {}
Inputs.__index = Inputs

---@return frontpanel.Inputs
function input.new()
  local poller = errors.unless_refused(core.poller())
  local bell = errors.unless_refused(core.always_ready())
  return setmetatable({ poller = poller, bell = bell, entries = {} }, Inputs)
end

---The openers of the buttons, knob and devices that the options name.
---@param given frontpanel.Options
---@param simulated boolean then there are no lines to take
---@param emit frontpanel.Emit
---@return frontpanel.Opener[]
function input.openers(given, simulated, emit)
  if (given.encoder_a == nil) ~= (given.encoder_b == nil) then
    errors.misuse("an encoder needs both of its pins; give a and b")
  end
  local openers = given.evdev and require("frontpanel.input.evdev")(given.evdev, emit) or {}
  local wanted = {}
  for key, pin in pairs(given) do
    wanted[key] = (key:find("^button_") or key:find("^encoder_[ab]$")) and pin or nil
  end
  if next(wanted) and not simulated then
    openers[#openers + 1] = function()
      return require("frontpanel.input.gpio")(wanted, given, emit)
    end
  end
  return openers
end

---@param entry table
function Inputs:_open(entry)
  local source = entry.open()
  if source then
    local watched, message, errno = core.watch(self.poller, source.fd, true)
    if not watched then
      source.owner:close()
      errors.refuse(errno, "cannot wait for an input: %s; name an event device", message)
    end
  end
  entry.source, entry.due = source, nil
end

---@param open frontpanel.Opener
---@return table entry for `release`
function Inputs:add(open)
  local entry = { open = open }
  self:_open(entry)
  table.insert(self.entries, entry)
  return entry
end

---@param entry table
function Inputs:release(entry)
  if entry.source then
    core.watch(self.poller, entry.source.fd, false)
    entry.source.owner:close()
  end
  entry.source, entry.due = nil, nil
end

---@param entry table
function Inputs:remove(entry)
  self:release(entry)
  for i = #self.entries, 1, -1 do
    if self.entries[i] == entry then
      table.remove(self.entries, i)
    end
  end
end

---@return integer
function Inputs:fd()
  return self.poller:fd()
end

---Makes the descriptor readable, or leaves it to the inputs again.
---@param ringing boolean
function Inputs:ring(ringing)
  if ringing ~= (self.ringing or false) then
    self.ringing = ringing
    core.watch(self.poller, self.bell:fd(), ringing)
  end
end

---Reads what has arrived. An input that has gone is looked for again every few seconds.
---@param now number
---@param clock_offset number how far `now` is ahead of the monotonic clock
---@param report fun(message: string)
---@return number due
function Inputs:step(now, clock_offset, report)
  local ready, due = {}, math.huge
  for _, fd in ipairs({ core.ready(self.poller) }) do
    ready[fd] = true
  end
  for _, entry in ipairs(self.entries) do
    local source = entry.source
    local ending = source and ready[source.fd] and source.read(now, clock_offset)
    if ending then
      report(ending)
      self:release(entry)
      entry.due = now + REOPEN_SECONDS
    elseif source and source.controls then
      entry.due = source.controls:advance(now)
    elseif not source and timing.reached(entry.due, now) then
      entry.due = now + REOPEN_SECONDS
      errors.try(self._open, self, entry)
    end
    due = math.min(due, entry.due or due)
  end
  return due
end

function Inputs:close()
  for _, entry in ipairs(self.entries) do
    self:release(entry)
  end
  self.poller:close()
  self.bell:close()
end

return input
