-- Splits a file into lines of UTF-8, however an editor saved it.
local typed_text = require("frontpanel.support.typed_text")

---@param bytes string
---@return string[]
return function(bytes)
  local text = typed_text.to_utf8(bytes):gsub("^\239\187\191", ""):gsub("\r\n?", "\n")
  local lines = {}
  for line in (text:gsub("\26$", "") .. "\n"):gmatch("([^\n]*)\n") do
    lines[#lines + 1] = line
  end
  return lines
end
