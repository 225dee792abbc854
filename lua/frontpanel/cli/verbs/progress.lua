-- frontpanel progress TEXT: a bar that follows the percentages on standard input.
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local session = require("frontpanel.cli.session")
local writer = require("frontpanel.cli.writer")

local STANDARD_INPUT, LONGEST_LINE = 0, 1000
-- Seconds between messages to the app: when there is news, and when there is none.
local SOONEST, LATEST = 0.05, 0.5
-- Each try at an app that hangs holds up the program that writes to this one.
local AFTER_FAILURE = 60

---The last percentage is the one that counts: a number before a percent sign, or alone on its line.
---@param text string which begins where a line does
---@return string? percent
local function last_percentage(text)
  local found
  for line, ending in text:gmatch("([^\r\n]+)([\r\n]?)") do
    found = ending ~= "" and line:match("^%s*(%d%d?%d?%f[%D][.,]?%d*)%s*$") or found
    for percent in line:gmatch("%f[%d.,](%d%d?%d?%f[%D][.,]?%d*) ?%%") do
      found = percent
    end
  end
  return found and found:gsub(",", "."):sub(1, 8)
end

---@class frontpanel.ProgressBar
---@field panel frontpanel.Writer
---@field words string[]
---@field open? frontpanel.ClientSession
---@field percent? string
---@field told? string
---@field told_at number
local Bar = {}
Bar.__index = Bar

---An app that has restarted, or has given up on this call, is asked for a new bar.
function Bar:tell()
  if not (self.open and self.open:send("tell", self.percent) == "waiting") then
    self.open = session.join(self.panel, "progress", self.words)
  end
  self.told, self.told_at = self.percent, core.now()
end

---Whatever has become of the app, the work that is being shown must go on.
function Bar:try_telling()
  local _, failure = errors.try(self.tell, self)
  if failure then
    messages.tell(failure.message)
    self.open, self.told_at = nil, core.now() + AFTER_FAILURE
  end
end

---@return number seconds
function Bar:until_due()
  local pause = self.percent == self.told and LATEST or SOONEST
  return math.max(self.told_at + pause - core.now(), 0)
end

---@param command frontpanel.Command
local function run(command)
  local bar =
    setmetatable({ panel = writer.new(), words = command.words, told_at = core.now() }, Bar)
  bar.open = session.open(bar.panel, "progress", command.words)
  local unfinished, input = "", nil
  while input ~= "" do
    if core.wait(bar:until_due(), STANDARD_INPUT) == "ready" then
      input = core.read_input()
      local text = unfinished .. input
      bar.percent = last_percentage(text) or bar.percent
      unfinished = text:sub(-LONGEST_LINE):reverse():match("^[^\r\n]*"):reverse()
    end
    if bar:until_due() == 0 then
      bar:try_telling()
    end
  end
  if bar.open then
    errors.try(bar.open.send, bar.open, "end")
  end
  session.await_release()
end

---@type frontpanel.Verb
return {
  arguments = { "TEXT" },
  usage = "progress TEXT",
  summary = "show a bar that follows the percentages on standard input",
  details = "A percentage is a number alone on its line, or one before a % sign. "
    .. "A spinner shows until the first, and the bar goes when the input ends.",
  example = 'curl -# -O "$url" 2>&1 | frontpanel progress Fetching',
  run = run,
}
