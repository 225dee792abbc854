-- Redefining a glyph changes it wherever it stands, without a write to the text.
local fp = require("frontpanel")

local lcd = assert(fp.open({ size = "16x2" }))

---@param level integer from 0 to 5
local function battery(level)
  local rows = { ".###.", "#...#", "#...#", "#...#", "#...#", "#...#", "#####" }
  for row = 7 - level, 6 do
    rows[row] = "#####"
  end
  return rows
end

local icon = lcd:glyph(battery(0), { fallback = "B" })
lcd:line(1, icon .. " Charging")
for level = 0, 5 do
  lcd:frame(function()
    lcd:glyph(battery(level), { char = icon })
    lcd:line(2, level * 20 .. "%", "right")
  end)
  fp.sleep(0.4)
end
