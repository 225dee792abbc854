-- The words of a verb, as the shell gives them.
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")

local arguments = {}

local LARGEST = 1e15

---Takes a decimal comma and a percent sign, but not what may be a thousands separator.
---@param name string
---@param word? string
---@return number
function arguments.number(name, word)
  word = word or ""
  local digits = word:gsub(",", "."):match("^%s*([-+]?[%d.]+[-+%deE]*)%%?%s*$")
  local number = digits and not word:find(",%d%d%d") and tonumber(digits)
  if not number or math.abs(number) >= LARGEST then
    errors.misuse("%s must be a number such as 42 or 0.5, not %s", name, messages.quote(word))
  end
  return number --[[@as number]]
end

return arguments
