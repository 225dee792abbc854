-- A page with a settings menu behind its ok key. In the simulator, use the arrows and Enter.
local fp = require("frontpanel")
local ui = require("frontpanel.ui")

local lcd = assert(fp.open({ size = "20x4" }))
local app = ui.app(lcd, { buttons = { up = "GPIO5", down = "GPIO6", ok = "GPIO13" } })

---@param percent number
local function set_brightness(percent)
  lcd:brightness(percent)
end

local function restart()
  app:notify("Put your restart command here")
end

local dhcp = { "DHCP", type = "toggle", value = true }
local function uses_dhcp()
  return dhcp.value
end

local menu = ui.menu({
  title = "Settings",
  { "Brightness", type = "number", value = 100, min = 25, step = 25, on_step = set_brightness },
  { "Name", type = "text", value = "attic", max_length = 12 },
  { "Band", choices = { "2.4 GHz", "5 GHz" }, value = "5 GHz" },
  {
    "Network",
    items = { dhcp, { "Address", type = "ipv4", value = "192.168.1.1", hidden = uses_dhcp } },
  },
  { "Restart", confirm = true, action = restart },
})

app:show(
  ui.page({ ui.label({ text = "Press ok for settings", height = 2 }), keys = { ok = menu } })
)
app:run()
