-- Reads decimal numbers alike in every locale and on every Lua.
local numerals = {}

local LONGEST = 400

---`tonumber` follows the locale's decimal point, and OpenWrt's refuses ".5". So it is given only
---whole digits and an exponent.
---@param text string such as "-12", ".5" or "1.5e3"
---@return number?
function numerals.read(text)
  if #text > LONGEST then
    return nil
  end
  local sign, whole, fraction, rest = text:match("^([-+]?)(%d*)%.?(%d*)(.*)$")
  local exponent = rest == "" and "0" or rest:match("^[eE]%+?(%-?%d%d?%d?)$")
  if not exponent or whole .. fraction == "" then
    return nil
  end
  local digits = (whole .. fraction):match("^0*(%d+)$")
  local size = tonumber(("%se%d"):format(digits, tonumber(exponent) - #fraction))
  return size and sign == "-" and -size or size
end

return numerals
