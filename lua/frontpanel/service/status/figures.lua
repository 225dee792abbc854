-- Numbers with a decimal point, whatever the locale puts in its place.
local figures = {}

---@param text? string such as "-12" or "0.42"
---@return number? value always a float
function figures.read(text)
  local whole, decimals = (text or ""):match("^(%-?%d+)%.?(%d*)$")
  return whole and tonumber(whole .. decimals .. "e-" .. #decimals)
end

---@param value number
---@param decimals integer
---@return string
function figures.show(value, decimals)
  local text = ("%." .. decimals .. "f"):format(value):gsub("[^%d-]+", ".")
  return text:match("^%-([0.]+)$") or text
end

return figures
