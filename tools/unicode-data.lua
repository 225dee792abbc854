-- Reads UnicodeData.txt.

---@class frontpanel.UnicodeCharacter
---@field code integer
---@field name string
---@field category string
---@field tag? string of a compatibility mapping, such as "super"
---@field parts integer[] what it maps to, if anything
---@field number? string its value, if it is a numeral

---@class frontpanel.UnicodeData
---@field list frontpanel.UnicodeCharacter[]
---@field by_code table<integer, frontpanel.UnicodeCharacter>
---@field by_name table<string, frontpanel.UnicodeCharacter>

---@param line string
---@return frontpanel.UnicodeCharacter
local function parse(line)
  local hex, name, category, mapping, number = line:match("^(%x+);(.-);(.-);.-;.-;(.-);.-;.-;(.-);")
  local parts = {}
  for part in mapping:gsub("^<%a+>", ""):gmatch("%x+") do
    parts[#parts + 1] = tonumber(part, 16)
  end
  return {
    code = tonumber(hex, 16),
    name = name,
    category = category,
    tag = mapping:match("^<(%a+)>"),
    parts = parts,
    number = number:match("^%d+$"),
  }
end

---@param path string
---@return frontpanel.UnicodeData
return function(path)
  local data = { list = {}, by_code = {}, by_name = {} }
  for line in io.lines(path) do
    local character = parse(line)
    data.list[#data.list + 1] = character
    data.by_code[character.code] = character
    data.by_name[character.name] = character
  end
  return data
end
