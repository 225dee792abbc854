-- Undoes what editors do to a text file: wide encodings, and typographic characters.
local core = require("frontpanel.core")

local typed_text = {}

---@param bytes string
---@param width integer of a unit: 2 for UTF-16, 4 for UTF-32
---@param big_endian boolean
---@return string
local function from_units(bytes, width, big_endian)
  local pieces, high = {}, nil
  for at = 1, #bytes - width + 1, width do
    local code = 0
    for i = 0, width - 1 do
      code = code * 256 + bytes:byte(big_endian and at + i or at + width - 1 - i)
    end
    if high and code >= 0xDC00 and code < 0xE000 then
      code = 0x10000 + (high - 0xD800) * 1024 + code - 0xDC00
    end
    high = code >= 0xD800 and code < 0xDC00 and code or nil
    pieces[#pieces + 1] = not high and core.character(math.min(code, 0x10FFFF)) or nil
  end
  return table.concat(pieces)
end

---A file starts with a byte-order mark or an ASCII character, so its zeros tell the form.
---@param bytes string
---@return string
function typed_text.to_utf8(bytes)
  local a, b, c, d = bytes:byte(1, 4)
  if d and ((a == 0 and b == 0) or (c == 0 and d == 0)) then
    return from_units(bytes, 4, a == 0)
  elseif b and (a == 0 or b == 0 or a + b == 0xFF + 0xFE) then
    return from_units(bytes, 2, a == 0 or a == 0xFE)
  end
  return bytes
end

-- What word processors and web pages put in place of plain characters.
-- stylua: ignore
local PLAIN = {
  ["\239\187\191"] = "", ["\226\128\139"] = "", ["\194\160"] = " ", ["\226\128\175"] = " ",
  ["\227\128\128"] = " ", ["“"] = '"', ["”"] = '"', ["„"] = '"', ["‘"] = "'", ["’"] = "'",
  ["–"] = "-", ["‑"] = "-", ["\160"] = " ", ["\145"] = "'", ["\146"] = "'", ["\147"] = '"',
  ["\148"] = '"', ["\150"] = "-",
}

local NOT_ASCII = "[\128-\255][\128-\191]*"

---@param text string
---@return string
function typed_text.plain(text)
  return (text:gsub(NOT_ASCII, PLAIN))
end

---As `plain`, but filled up with \1, so that each character keeps its place.
---@param text string
---@return string
function typed_text.plain_in_place(text)
  local filled = text:gsub(NOT_ASCII, function(character)
    local plain = PLAIN[character]
    return plain and plain .. ("\1"):rep(#character - #plain)
  end)
  return filled
end

return typed_text
