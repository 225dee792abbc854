-- Runs inside QEMU, on a real kernel and the real libgpiod. It prints TAP.
local chips = require("chips")
local core = require("frontpanel.core")
local devices = require("devices")
local fp = require("frontpanel")
local ui = require("frontpanel.ui")

local PINS = "rs=GPIO25 e=GPIO24 d4=GPIO23 d5=GPIO17 d6=GPIO18 d7=GPIO22"

local function spec(name, body)
  local ok, failure = pcall(body)
  print(("%s - libgpiod %s: %s"):format(ok and "ok" or "not ok", core.gpiod_version, name))
  if not ok then
    print("# " .. tostring(failure))
  end
  devices.remove_all()
  collectgarbage()
  collectgarbage()
end

local function text_of(rows)
  return (table.concat(rows, "|"):gsub(" +|", "|"):gsub("[ |]+$", ""))
end

local function shows(expected, sim)
  local violation = sim:violations()[1]
  assert(text_of(sim:text()) == expected, "it shows " .. text_of(sim:text()))
  assert(not violation, violation and violation.name .. ": " .. violation.detail)
end

local function says(words, _, message)
  assert(tostring(message):find(words, 1, true), tostring(message))
end

local expander, header = chips.add("expander", "EXP"), chips.add("pinctrl-test", "GPIO")

local function writes(name, wiring, given)
  spec(name, function()
    local replay = chips.record(wiring)
    assert(fp.open(given or wiring)):write("Łódź\n21°C"):refresh():close()
    shows("Łódź|21°C", replay())
  end)
end

writes("lines by name", PINS)
writes("offsets on a chip's label", PINS, PINS:gsub("GPIO", "") .. " chip=pinctrl-test")
writes("chip:offset", PINS, PINS:gsub("GPIO", header.name .. ":"))
writes("two chips", (PINS:gsub("GPIO25", "EXP3"):gsub("GPIO22", "EXP4")))
writes("three-wire", "model=de-vm13111 stb=GPIO8 sck=GPIO11 sio=GPIO10")
writes("two-wire", "model=20t202da5eb clk=GPIO2 sda=EXP2")

spec("data lines turn round for a read", function()
  local lcd = assert(fp.open(PINS .. " rw=GPIO4 read=true model=pt6314"))
  -- After a byte sent by hand, status only reads, so the lines stay inputs and follow their pulls.
  lcd:command(0x80):status()
  for offset, high in pairs({ [22] = false, [18] = true, [17] = false, [23] = true }) do
    header.pull(offset, high)
  end
  assert(select(2, lcd:status()) == 0x55)
  lcd:write("x"):close()
end)

spec("a busy line names its holder", function()
  local replay = chips.record(PINS)
  local first = assert(fp.open(PINS)):write("mine")
  local second = io.popen(("lua -e 'print(require(\"frontpanel\").open(%q))'"):format(PINS))
  says("is busy: frontpanel[", nil, second:read("*a"))
  second:close()
  first:close()
  shows("mine", replay())
  says("is busy: status-led holds it", fp.open((PINS:gsub("GPIO25", "GPIO31"))))
end)

local function menu_app(inputs)
  local replay, lcd = chips.record(PINS), assert(fp.open(PINS))
  local app = ui.app(lcd, inputs)
  app:show(ui.menu({ { "One" }, { "Count", type = "number", value = 0 } })):step()
  return app,
    function(expected)
      local deadline = core.now() + 10
      repeat
        core.wait(math.min(app:step(), 0.05), app:fd())
      until text_of(lcd:text()) == expected or core.now() > deadline
      shows(expected, replay())
    end
end

spec("buttons and an encoder drive a menu", function()
  local app, comes_to =
    menu_app({ buttons = { down = "GPIO5", ok = "GPIO6" }, encoder = { a = "EXP8", b = "EXP9" } })
  local function click(offset)
    header.pull(offset, false)
    fp.sleep(0.1)
    header.pull(offset, true)
    fp.sleep(0.1)
  end
  click(5)
  click(6)
  comes_to("Count|             [0]")
  -- More edges than the kernel would keep, while the app takes none.
  for quarter = 0, 30 * 4 - 1 do
    expander.pull(8 + quarter % 2, quarter % 4 >= 2)
    fp.sleep(0.005)
  end
  click(6)
  comes_to(" One|>Count        30")
  app:close()
  app.display:close()
end)

spec("a uinput device drives a menu", function()
  local device = devices.add("pad", "1:28 1:108 2:7")
  local app, comes_to = menu_app({ evdev = device.path })
  device.send("1 108 1", "1 108 0", "1 28 1", "1 28 0", "2 7 5", "2 7 -1", "1 28 1", "1 28 0")
  comes_to(" One|>Count         4")
  app:close()
  app.display:close()
end)

require("input_devices")(spec)
require("keypad")(spec, header, PINS)

spec("a beep ends while the program sleeps", function()
  local lcd = assert(fp.open(PINS))
  local app = ui.app(lcd, { beeper = "GPIO14", beeper_active_low = true })
  local events = chips.listen()
  app:beep(0.05)
  fp.sleep(0.5)
  local seen = events()
  app:close()
  lcd:close()
  assert(seen == "GPIO14 set 0,GPIO14 set 1,", seen)
end)

spec("a chip that is removed mid-run gives an error, and works again under a new number", function()
  local wiring, errors = PINS:gsub("GPIO2", "EXP1"), {}
  local lcd = assert(fp.open(wiring)):write("before")
  local app = ui.app(lcd, {
    buttons = { ok = "EXP8" },
    on_error = function(message)
      errors[#errors + 1] = message
    end,
  })
  chips.remove("expander")
  says("the GPIO chip is gone", pcall(lcd.write, lcd, "after"))
  app:show(ui.label({ text = "x" })):step()
  says("the GPIO chip is gone", nil, table.concat(errors))
  app:close()
  lcd:close()
  chips.add("spacer", "X")
  assert(chips.add("expander", "EXP").name ~= expander.name)
  local replay = chips.record(wiring)
  assert(fp.open(wiring)):write("back"):close()
  shows("back", replay())
end)

spec("a button is found again when its chip comes back under another number", function()
  local first, pressed = chips.add("buttons", "B"), false
  local lcd = assert(fp.open(PINS))
  local app = ui.app(lcd, { buttons = { down = first.name .. ":3" }, on_error = tostring })
  local function note()
    pressed = true
  end
  app:show(ui.page({ keys = { down = note } })):step()
  chips.remove("buttons")
  chips.add("heir", "H")
  local again = chips.add("buttons", "B")
  assert(again.name ~= first.name)
  local deadline, high = core.now() + 20, true
  repeat
    again.pull(3, high)
    high = not high
    fp.sleep(0.1)
    app:step()
  until pressed or core.now() > deadline
  app:close()
  lcd:close()
  assert(pressed, "no key came")
end)

require("replug")(spec, shows)

for _, label in ipairs({ "buttons", "heir", "expander", "spacer", "pinctrl-test" }) do
  pcall(chips.remove, label)
end
