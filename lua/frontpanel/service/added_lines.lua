-- The verb write: lines that are added under the shell's rows.
local cells = require("frontpanel.support.cells")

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
return function(self, display, words)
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
