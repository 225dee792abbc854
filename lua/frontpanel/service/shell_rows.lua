-- The rows that the shell has written, and what each writing verb does to them.
local cells = require("frontpanel.support.cells")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local values = require("frontpanel.options.values")

local shell_rows = {}

---@class frontpanel.ShellRows
---@field rows table<integer, string> those that have been written
---@field used integer the lowest of them
---@field scrolls? boolean an app is there to move its tickers

---@return frontpanel.ShellRows
function shell_rows.new()
  return { rows = {}, used = 0 }
end

-- How each of the characters in service/marks.lua begins.
local MARK = "\239\183"

---@param row string
---@return boolean
function shell_rows.is_marked(row)
  return row:find(MARK, 1, true) ~= nil
end

---@param name string
---@param word? string|integer
---@param most integer
---@return integer
local function read_place(name, word, most)
  local place, expected = values.integer(1, most)(word)
  if not place then
    errors.misuse("%s must be %s, not %s", name, expected, messages.quote(word))
  end
  return place
end

---@param self frontpanel.ShellRows
---@param row integer
---@param text string
local function store(self, row, text)
  self.rows[row] = text
  self.used = math.max(self.used, row)
end

---@param self frontpanel.ShellRows
---@param display frontpanel.Display
---@param word? string|integer
---@param text string
---@param align? string
local function set_row(self, display, word, text, align)
  local row, shown = read_place("ROW", word, display.rows), cells.of(text)
  if cells.count(shown) > display.cols then
    shown = require("frontpanel.support.clipping").clip(shown, display.cols)
  end
  store(self, row, cells.to_text(cells.fit(shown, display.cols, align)))
end

local read_align = values.one_of("alignment", { "left", "center", "right" })

---@type table<string, fun(self: frontpanel.ShellRows, display: frontpanel.Display, words: string[]): string?>
shell_rows.VERBS = {}

function shell_rows.VERBS.line(self, display, words)
  set_row(self, display, words[1], words[2] or "", read_align(words[3] or "left"))
end

function shell_rows.VERBS.text(self, display, words)
  local row = read_place("ROW", words[1], display.rows)
  local col = read_place("COL", words[2], display.cols)
  local marks = require("frontpanel.service.marks")
  store(self, row, marks.overwrite(self.rows[row] or "", col, words[3] or "", display.cols))
end

function shell_rows.VERBS.ticker(self, display, words)
  if not self.scrolls then
    set_row(self, display, words[1], words[2] or "")
    return "a ticker needs a running app to scroll; start one with frontpanel serve"
  end
  local row = read_place("ROW", words[1], display.rows)
  store(self, row, require("frontpanel.service.marks").ticker(words[2] or ""))
end

function shell_rows.VERBS.big(self, display, words)
  for row, text in ipairs(require("frontpanel.service.marks").big(words[1] or "", display)) do
    store(self, row, text)
  end
end

function shell_rows.VERBS.bar(self, display, words)
  local arguments, blocks = require("frontpanel.service.arguments"), require("frontpanel.ui.blocks")
  local value, max = arguments.number("VALUE", words[2]), arguments.number("MAX", words[3] or "100")
  if max <= 0 then
    errors.misuse("MAX must be above 0")
  end
  set_row(self, display, words[1], blocks.across(blocks.share(value, 0, max), display.cols))
end

---@param text? string
---@param display frontpanel.Display
---@return string[] rows as they are stored
local function rows_of(text, display)
  local lines = cells.chop(cells.with_breaks(text), display.cols)
  local rows = {}
  for i, line in ipairs(lines[1] and lines or { "" }) do
    rows[i] = cells.to_text(cells.fit(line, display.cols))
  end
  return rows
end

---Where these rows stand, as far as they have not scrolled away.
---@param self frontpanel.ShellRows
---@param rows string[]
---@return integer? top
---@return integer? bottom
local function find_rows(self, rows)
  for bottom = self.used, 1, -1 do
    local top, matches = math.max(bottom - #rows + 1, 1), true
    for row = top, bottom do
      matches = matches and self.rows[row] == rows[#rows - bottom + row]
    end
    if matches then
      return top, bottom
    end
  end
end

---Gives the rows of an earlier line to the first of the new rows, if it still shows.
---@param self frontpanel.ShellRows
---@param earlier string[]
---@param rows string[] those that found a place are removed
local function replace(self, earlier, rows)
  local top, bottom = find_rows(self, earlier)
  if not top or not bottom then
    return
  end
  local last_filled = math.min(bottom, top + #rows - 1)
  for row = top, bottom do
    self.rows[row] = table.remove(rows, 1)
  end
  if bottom == self.used then
    self.used = last_filled
  end
end

---As on a terminal: under what is there, which scrolls up when the screen is full. A second word
---is an unfinished line that was written before, and that this text replaces.
---@param self frontpanel.ShellRows
---@param display frontpanel.Display
---@param words string[]
function shell_rows.VERBS.write(self, display, words)
  local rows = rows_of(words[1], display)
  if words[2] then
    replace(self, rows_of(words[2], display), rows)
  end
  for _, text in ipairs(rows) do
    if self.used == display.rows then
      for row = 1, display.rows do
        self.rows[row] = self.rows[row + 1]
      end
    end
    self.used = math.min(self.used + 1, display.rows)
    self.rows[self.used] = text
  end
end

---@param self frontpanel.ShellRows
function shell_rows.VERBS.clear(self)
  self.rows, self.used = {}, 0
end

-- It has a name of its own, since an app of the first release would clear all for `clear ROW`.
shell_rows.VERBS["clear-row"] = function(self, display, words)
  self.rows[read_place("ROW", words[1], display.rows)] = nil
  while self.used > 0 and (self.rows[self.used] or "") == "" do
    self.used = self.used - 1
  end
end

function shell_rows.VERBS.brightness(_, display, words)
  if not words[1] then
    return tostring(display:brightness())
  end
  local percent = require("frontpanel.service.arguments").number("PERCENT", words[1])
  if percent < 0 or percent > 100 then
    errors.misuse("PERCENT must be from 0 to 100, not %s", messages.quote(words[1]))
  end
  display:brightness(percent)
end

return shell_rows
