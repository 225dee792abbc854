-- Lua's table of strings grows in jumps that depend on what ran before. Once it has been blown up,
-- it shrinks to the one size that fits what is alive.
local function blow_up_strings()
  local strings = {}
  for i = 1, 100000 do
    strings[i] = "#" .. i
  end
  return strings
end

-- The kilobytes that Lua holds.
return function()
  blow_up_strings()
  for _ = 1, 8 do
    collectgarbage()
  end
  return collectgarbage("count")
end
