-- Works out the bus from the pins, and says what is missing.
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local identity = require("frontpanel.options.identity")
local messages = require("frontpanel.support.messages")
local tables = require("frontpanel.support.tables")

local wiring = {}

-- `marks` tell a port from the others; `reads` is what reading it needs. The buses of I2C share one.
local BUSES = {
  m68 = { marks = "e e2 rw", needs = "rs e d4 d5 d6 d7", reads = "rw" },
  i80 = { marks = "wr rd", needs = "rs wr d0 d1 d2 d3 d4 d5 d6 d7", reads = "rd" },
  ["three-wire"] = { marks = "stb sck sio", needs = "stb sck sio", reads = "sio" },
  ["two-wire"] = { marks = "clk sda layout", needs = "clk sda" },
  spi = { marks = "spi", needs = "spi" },
  i2c = { marks = "i2c address backpack expander", needs = "i2c", reads = "rw" },
}

---@param given frontpanel.Options
---@param keys string
---@param present boolean
---@return string[] those of the keys that are present, or absent
local function select_keys(given, keys, present)
  local chosen = {}
  for key in keys:gmatch("%S+") do
    chosen[#chosen + 1] = (given[key] ~= nil) == present and key or nil
  end
  return chosen
end

---@param given frontpanel.Options
---@param model frontpanel.Model
---@return string
local function find_bus(given, model)
  local parallel = select_keys(given, "rs d0 d1 d2 d3 d4 d5 d6 d7", true)[1]
  local bus, mark = parallel and "m68", parallel
  for _, name in ipairs(tables.sorted_keys(BUSES)) do
    local key = select_keys(given, BUSES[name].marks, true)[1]
    local agrees = not mark or (mark == parallel and (name == "m68" or name == "i80"))
    if key and not agrees then
      errors.misuse("%s and %s belong to different buses; give the pins of one", mark, key)
    elseif key then
      bus, mark = name, key
    end
  end
  return bus or core.i2c_model(model.name) and "i2c" or model.buses[1]
end

---@param bus string
---@param model frontpanel.Model
local function check_model(bus, model)
  for _, offered in ipairs(model.buses) do
    if offered == bus then
      return
    end
  end
  require("frontpanel.options.mistakes").refuse_bus(bus, model)
end

---@param given frontpanel.Options
---@param bus string
---@return table<string, boolean>
local function given_lines(given, bus)
  local needs = BUSES[bus].needs
  if bus == "m68" and select_keys(given, "d0 d1 d2 d3", true)[1] then
    needs = needs .. " d0 d1 d2 d3"
  end
  local missing = table.concat(select_keys(given, needs, false), ", ")
  if missing == "clk" and given.sda then
    errors.misuse("sda needs clk for a shift register; for an I2C display write i2c=1 instead")
  elseif missing ~= "" then
    local hint = missing == "d4, d5, d6, d7" and " (a 4-bit bus uses the upper four)" or ""
    errors.misuse("the %s bus also needs %s%s; add them to the options", bus, missing, hint)
  end
  local lines, owner = {}, {}
  for _, signal in ipairs(core.signals) do
    local pin = given[signal] and given[signal]:lower()
    if pin and owner[pin] then
      local quoted = messages.quote(given[signal])
      errors.misuse("%s and %s are both pin %s; give each its own", owner[pin], signal, quoted)
    elseif pin then
      lines[signal], owner[pin] = true, signal
    end
  end
  return lines
end

---The lines of a simulated display whose pins nobody named.
---@param given frontpanel.Options
---@param bus string
---@param two_controllers boolean
---@return table<string, boolean>
local function usual_lines(given, bus, two_controllers)
  local lines = {}
  if bus ~= "i2c" and bus ~= "spi" then
    for signal in BUSES[bus].needs:gmatch("%S+") do
      lines[signal] = true
    end
    if given.read and BUSES[bus].reads then
      lines[BUSES[bus].reads] = true
    end
    lines.e2 = bus == "m68" and two_controllers
  end
  return lines
end

---@param given frontpanel.Options
---@param bus string
---@return frontpanel.Register
local function read_register(given, bus)
  if bus == "two-wire" then
    return require("frontpanel.options.layouts").frame(given.layout or "da5eb")
  elseif bus == "pcf8574" and not (given.backpack or ""):find("[,-]") then
    return require("frontpanel.options.layouts").backpack(given.backpack or "ywrobot")
  elseif not BUSES[bus] and bus ~= "native-i2c" then
    return require("frontpanel.options.expanders")(given.backpack, bus)
  end
  return { bits = {}, has = {} }
end

---@class frontpanel.Wiring
---@field bus string
---@field port string the same, or "i2c"
---@field colored? boolean
---@field buttons? table<string, integer>
---@field lines table<string, boolean> the signals that have a line of the host's
---@field bits string[]
---@field controllers integer
---@field falling_edge? boolean
---@field pulse_strobe? boolean
---@field backlight_active_low? boolean

---@param given frontpanel.Options
---@param model frontpanel.Model
---@param two_controllers boolean whether the size needs them
---@return frontpanel.Wiring
function wiring.read(given, model, two_controllers)
  local port = find_bus(given, model)
  local bus = port == "i2c" and identity.expander(given) or port
  if port == "i2c" and core.i2c_model(model.name) and not (given.backpack or given.expander) then
    bus = "native-i2c"
  end
  check_model(bus, model)
  local lines = identity.wiring(given) == "" and usual_lines(given, port, two_controllers)
    or given_lines(given, port)
  local register = read_register(given, bus)
  local reads = BUSES[port].reads
  if given.read and (not reads or bus == "native-i2c") then
    errors.misuse("the %s bus cannot be read; drop read=true", bus)
  elseif given.read and not (lines[reads] or register.has[reads]) then
    errors.misuse("read=true needs %s; wire and name it, or drop read=true", reads)
  end
  local active_low = given.backlight_active_low
  return {
    bus = bus,
    port = port,
    colored = register.colored,
    buttons = register.buttons,
    lines = lines,
    bits = register.bits,
    controllers = (lines.e2 or register.has.e2) and 2 or 1,
    falling_edge = register.has.falling,
    pulse_strobe = register.has.pulse,
    backlight_active_low = active_low or (active_low == nil and register.has["!backlight"]),
  }
end

return wiring
