-- Prints data/font.txt as rows of a C table. Usage: lua5.4 tools/font-table.lua data/font.txt

local ROWS, DOTS_A_ROW = 8, 5

---@type table<integer, string> the dots as binary digits, by code point
local shapes = {}
local strip = {}
local number = 0
for line in io.lines(arg[1]) do
  number = number + 1
  local where = arg[1] .. ":" .. number .. ": "
  if line:find("^>") then
    strip = {}
    for character in line:sub(2):gmatch("[^ ]+") do
      local code = utf8.codepoint(character)
      assert(not shapes[code], where .. character .. " is drawn twice")
      strip[#strip + 1], shapes[code] = code, ""
    end
  elseif line:find("^ ") then
    local column = 0
    for dots in line:gmatch("%S+") do
      column = column + 1
      assert(dots:find("^[.#][.#][.#][.#][.#]$"), where .. "a row is five of . and #")
      local code = assert(strip[column], where .. "more shapes than characters")
      shapes[code] = shapes[code] .. dots:gsub(".", { ["."] = "0", ["#"] = "1" })
    end
  end
end

local codes, owners = {}, {}
for code, shape in pairs(shapes) do
  local character = utf8.char(code)
  assert(#shape == DOTS_A_ROW * ROWS, character .. " needs eight rows")
  assert(not owners[shape], character .. " has the shape of " .. tostring(owners[shape]))
  codes[#codes + 1], owners[shape] = code, character
end
table.sort(codes)

print("/* Made from data/font.txt by `make tables`. */")
for index, code in ipairs(codes) do
  local ends_line = index % 4 == 0 or index == #codes
  io.write(("0x%06X%010X,"):format(code, tonumber(shapes[code], 2)), ends_line and "\n" or " ")
end
