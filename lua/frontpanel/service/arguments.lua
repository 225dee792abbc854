-- The words of a verb, as the shell gives them.
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local numbers = require("frontpanel.support.numbers")

local arguments = {}

local LARGEST = 1e15

---Takes a decimal comma and a unit, but not what may be a thousands separator.
---@param name string
---@param word? string
---@return number
function arguments.number(name, word)
  word = word or ""
  local unit = name == "SECONDS" and "[s%%]" or "%%"
  local numeral = word:gsub(",", "."):match("^%s*([-+%d.eE]+) ?" .. unit .. "?%s*$")
  local may_be_thousands = word:find("^%s*[-+]?0*[1-9]%d*,%d%d%d")
  local number = numeral and not may_be_thousands and numbers.parse(numeral)
  if not number or math.abs(number) >= LARGEST then
    errors.misuse("%s must be a number such as 42 or 0.5, not %s", name, messages.quote(word))
  end
  return number --[[@as number]]
end

---@param word string
---@return number
function arguments.seconds(word)
  local seconds = arguments.number("SECONDS", word)
  if seconds <= 0 then
    errors.misuse("SECONDS must be above 0")
  end
  return seconds
end

return arguments
