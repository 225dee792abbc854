-- A big clock that takes turns with the date.
local fp = require("frontpanel")
local ui = require("frontpanel.ui")

local lcd = assert(fp.open({ size = "20x4" }))

---@param format string
local function now(format)
  return function()
    return os.date(format)
  end
end

ui.app(lcd)
  :show(ui.carousel({
    seconds = 3,
    ui.page({ seconds = 12, ui.bignum({ value = now("%H:%M"), align = "center" }) }),
    ui.label({ text = now("%A\n%d %B %Y"), align = "center" }),
  }))
  :run()
