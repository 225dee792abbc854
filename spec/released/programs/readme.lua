local fp, ui = require("frontpanel"), require("frontpanel.ui")
local lcd = assert(fp.open({ size = "20x4" })) -- the configured display, else the simulator
ui.app(lcd)
  :show(ui.page({
    ui.label({ row = 1, text = "Łódź 21.5°C" }),
    ui.label({
      row = 1,
      col = -5,
      text = function()
        return os.date("%H:%M")
      end,
    }),
    ui.bar({ row = 2, caption = "Load", value = 2.7, max = 4 }),
    ui.ticker({ row = 3, text = "♪ Any value may be a function, and is then live" }),
    ui.label({ row = 4, text = "ok: menu", align = "right" }),
    keys = { ok = ui.menu({ { "DHCP", type = "toggle", value = true } }) },
  }))
  :run()
