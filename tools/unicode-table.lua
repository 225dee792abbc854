-- Prints the C tables that text decoding needs. Usage: lua5.4 tools/unicode-table.lua UnicodeData.txt

---Latin, Greek, Cyrillic and kana: the scripts that a panel can show something of.
---@param code integer
---@return boolean
local function showable(code)
  return code < 0x530 or (code >= 0x1E00 and code < 0x2300) or (code >= 0x3040 and code < 0x3100)
end

local compositions, twins, zero_width = {}, {}, {}

---@param code integer
local function add_zero_width(code)
  local last = zero_width[#zero_width]
  if last and last[2] == code - 1 then
    last[2] = code
  else
    zero_width[#zero_width + 1] = { code, code }
  end
end

---@param code integer
---@param mapping string
local function add_mapping(code, mapping)
  local tag = mapping:match("^<(%a+)>")
  local parts = {}
  for part in mapping:gsub("^<%a+>", ""):gmatch("%x+") do
    parts[#parts + 1] = tonumber(part, 16)
  end
  if #parts == 2 and not tag and showable(code) then
    compositions[#compositions + 1] = { parts[1], parts[2], code }
  elseif #parts ~= 1 or code > 0xFFFF then
    return
  elseif tag == "narrow" and code <= 0xFF9F then
    twins[#twins + 1] = { parts[1], code } -- the ROMs have the half-width form
  elseif tag == "wide" or tag == "small" or (showable(code) and (not tag or tag == "font")) then
    twins[#twins + 1] = { code, parts[1] }
  end
end

for line in io.lines(arg[1]) do
  local hex, name, category, mapping = line:match("^(%x+);(.-);(.-);.-;.-;(.-);")
  local code = tonumber(hex, 16)
  if category == "Mn" or category == "Me" or category == "Cf" or name:find("^EMOJI MODIFIER") then
    add_zero_width(code)
  end
  add_mapping(code, mapping)
end

---@param declaration string
---@param rows integer[][]
---@param across integer
local function print_table(declaration, rows, across)
  table.sort(rows, function(a, b)
    return a[1] < b[1] or (a[1] == b[1] and a[2] < b[2])
  end)
  print("static const " .. declaration .. " = {")
  for index, row in ipairs(rows) do
    local numbers = ("0x%X"):rep(#row, ","):format(table.unpack(row))
    io.write("{", numbers, "},", (index % across == 0 or index == #rows) and "\n" or "")
  end
  print("};")
end

print("/* Made by `make tables` from the Unicode Character Database (c) Unicode, Inc. */")
print_table("uint16_t compositions[][3]", compositions, 4)
print_table("uint16_t twins[][2]", twins, 6)
print_table("uint32_t zero_width[][2]", zero_width, 5)
