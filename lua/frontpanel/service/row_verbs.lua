-- What each writing verb does to the shell's rows.
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local shell_rows = require("frontpanel.service.shell_rows")

local read_place, set_row, store = shell_rows.read_place, shell_rows.set_row, shell_rows.store

---@type table<string, frontpanel.RowVerb>
local VERBS = { line = shell_rows.line }

function VERBS.text(self, display, words)
  local row = read_place("ROW", words[1], display.rows)
  local col = read_place("COL", words[2], display.cols)
  local marks = require("frontpanel.service.marks")
  store(self, row, marks.overwrite(self.rows[row] or "", col, words[3] or "", display.cols))
end

function VERBS.ticker(self, display, words)
  if not self.scrolls then
    set_row(self, display, words[1], words[2] or "")
    return "a ticker needs a running app to scroll; start one with frontpanel serve"
  end
  local row = read_place("ROW", words[1], display.rows)
  store(self, row, require("frontpanel.service.marks").ticker(words[2] or ""))
end

function VERBS.big(self, display, words)
  for row, text in ipairs(require("frontpanel.service.marks").big(words[1] or "", display)) do
    store(self, row, text)
  end
end

function VERBS.bar(self, display, words)
  local arguments, blocks = require("frontpanel.service.arguments"), require("frontpanel.ui.blocks")
  local value, max = arguments.number("VALUE", words[2]), arguments.number("MAX", words[3] or "100")
  if max <= 0 then
    errors.misuse("MAX must be above 0")
  end
  set_row(self, display, words[1], blocks.across(blocks.share(value, 0, max), display.cols))
end

function VERBS.write(self, display, words)
  require("frontpanel.service.added_lines")(self, display, words)
end

-- It has a name of its own, since an app of the first release would clear all for `clear ROW`.
VERBS["clear-row"] = function(self, display, words)
  self.rows[read_place("ROW", words[1], display.rows)] = nil
  while self.used > 0 and (self.rows[self.used] or "") == "" do
    self.used = self.used - 1
  end
end

---@param self frontpanel.ShellRows
function VERBS.clear(self)
  self.rows = {}
  self.used = 0
end

---@param word string
---@return number
local function read_percent(word)
  local percent = require("frontpanel.service.arguments").number("PERCENT", word)
  if percent < 0 or percent > 100 then
    errors.misuse("PERCENT must be from 0 to 100, not %s", messages.quote(word))
  end
  return percent
end

---@param word string
---@return string
local function read_color(word)
  local color, expected = core.parse_color(word)
  if not color then
    errors.misuse("COLOR must be %s, not %s", expected, messages.quote(word))
  end
  return color --[[@as string]]
end

for mode, read in pairs({ brightness = read_percent, contrast = read_percent, color = read_color }) do
  VERBS[mode] = function(self, display, words)
    if not words[1] then
      return tostring(display[mode](display))
    end
    display[mode](display, read(words[1]))
    self.has_set = self.has_set or {}
    self.has_set[mode] = true
  end
end

return VERBS
