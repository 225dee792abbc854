-- The rows that the shell has written.
local cells = require("frontpanel.support.cells")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local values = require("frontpanel.options.values")

local shell_rows = {}

---@class frontpanel.ShellRows
---@field rows table<integer, string> those that have been written
---@field used integer the lowest of them
---@field has_set? table<string, boolean> the modes that a verb has set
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
function shell_rows.read_place(name, word, most)
  local place, expected = values.integer(1, most)(word)
  if not place then
    errors.misuse("%s must be %s, not %s", name, expected, messages.quote(word))
  end
  return place
end

---@param self frontpanel.ShellRows
---@param row integer
---@param text string
function shell_rows.store(self, row, text)
  self.rows[row] = text
  self.used = math.max(self.used, row)
end

---@param self frontpanel.ShellRows
---@param display frontpanel.Display
---@param word? string|integer
---@param text string
---@param align? string
function shell_rows.set_row(self, display, word, text, align)
  local row, shown = shell_rows.read_place("ROW", word, display.rows), cells.of(text)
  if cells.count(shown) > display.cols then
    shown = require("frontpanel.support.clipping").clip(shown, display.cols)
  end
  shell_rows.store(self, row, cells.to_text(cells.fit(shown, display.cols, align)))
end

local read_align = values.one_of("alignment", { "left", "center", "right" })

---@alias frontpanel.RowVerb fun(self: frontpanel.ShellRows, display: frontpanel.Display, words: string[]): string?

---Scripts call this verb most, so it loads without the rest, which service/row_verbs.lua has.
---@type frontpanel.RowVerb
function shell_rows.line(self, display, words)
  shell_rows.set_row(self, display, words[1], words[2] or "", read_align(words[3] or "left"))
end

return shell_rows
