-- What a program has written, in bounded memory.
local output = {}

local MOST_BYTES, MOST_ERROR_BYTES = 4 * 1024 * 1024, 64 * 1024
output.LIMIT = "4 MiB"
-- Smaller pieces are joined, as each costs memory of its own.
local SMALL_PIECE = 1024

---@class frontpanel.Output
---@field private pieces string[] all of stdout, or else the start of its next line
---@field private size integer of the pieces
---@field private unsplit string what has yet to be searched for lines, from `at` on
---@field private at integer
---@field private errors string
local Output = {}
Output.__index = Output

---@return frontpanel.Output
function output.new()
  return setmetatable({ pieces = {}, size = 0, unsplit = "", at = 1, errors = "" }, Output)
end

---@param piece string
function Output:keep(piece)
  local pieces = self.pieces
  if pieces[1] and #pieces[#pieces] < SMALL_PIECE then
    pieces[#pieces] = pieces[#pieces] .. piece
  else
    pieces[#pieces + 1] = piece
  end
  self.size = self.size + #piece
end

---@return boolean
function Output:is_too_large()
  return self.size > MOST_BYTES
end

---@return string kept which it then forgets
function Output:take()
  local kept = table.concat(self.pieces)
  self.pieces, self.size = {}, 0
  return kept
end

---@param piece string for `next_line`
function Output:add_lines(piece)
  self.unsplit, self.at = self.unsplit:sub(self.at) .. piece, 1
end

---@return boolean
function Output:may_have_line()
  return self.at <= #self.unsplit
end

---@return string? line without its newline. The start of an unfinished one is kept
function Output:next_line()
  local newline = self.unsplit:find("\n", self.at, true)
  if not newline then
    self:keep(self.unsplit:sub(self.at))
    self.unsplit, self.at = "", 1
    return nil
  end
  local line = self.unsplit:sub(self.at, newline - 1)
  self.at = newline + 1
  if self.size > 0 then
    return self:take() .. line
  end
  return line
end

---Ends a last line that has no newline.
function Output:end_lines()
  local is_open = self.size > 0
  if self:may_have_line() then
    is_open = self.unsplit:sub(-1) ~= "\n"
  end
  if is_open then
    self:add_lines("\n")
  end
end

---Only the end is kept, which is where a program says why it failed.
---@param piece string
function Output:add_errors(piece)
  self.errors = (self.errors .. piece):sub(-MOST_ERROR_BYTES)
end

---@return string
function Output:stderr()
  return self.errors
end

return output
