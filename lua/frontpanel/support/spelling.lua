-- Guesses what a mistyped name was meant to be.
local spelling = {}

-- A name that holds the whole word counts as this many edits from it.
local PART_OF_A_NAME = 1.5

---Edits between two words; two letters swapped count as one.
---@param a string
---@param b string
---@return integer
local function distance(a, b)
  local rows = {}
  for i = 0, #a do
    local row = { [0] = i }
    rows[i] = row
    for j = 1, #b do
      row[j] = j
      if i > 0 then
        local change = a:byte(i) == b:byte(j) and 0 or 1
        row[j] = math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + change)
      end
      if i > 1 and j > 1 and a:sub(i - 1, i) == b:sub(j - 1, j):reverse() then
        row[j] = math.min(row[j], rows[i - 2][j - 2] + 1)
      end
    end
  end
  return rows[#a][#b]
end

---@param name string
---@param known string[]
---@return string? nearest nil if none is near
function spelling.nearest(name, known)
  local word = name:lower():sub(1, 40)
  local nearest, least = nil, math.huge
  for _, candidate in ipairs(known) do
    local edits = distance(word, candidate) ---@type number
    if #word > 2 and candidate:find(word, 1, true) then
      edits = math.min(edits, PART_OF_A_NAME)
    end
    if edits < least then
      nearest, least = candidate, edits
    end
  end
  return least <= math.max(PART_OF_A_NAME, #word / 3) and nearest or nil
end

return spelling
