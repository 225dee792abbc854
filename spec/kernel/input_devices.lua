-- Specs of input devices, on the kernel's own evdev.
local core = require("frontpanel.core")
local devices = require("devices")
local fp = require("frontpanel")
local ui = require("frontpanel.ui")

local ENTER, UP, DOWN, MENU, BTN_1 = 28, 103, 108, 139, 257
local PAD = "1:28 1:103 1:108 1:139 1:257 2:7"

-- The result checks what has come since it was last called.
local function listen(options)
  local heard = {}
  local function note(_, event)
    table.insert(heard, event)
    return true
  end
  local app = ui.app(assert(fp.open(options .. " sim=true")), { on_error = tostring })
  app:show({ draw = function() end, key = note, turn = note }):step()
  return function(expected, seconds)
    local deadline = core.now() + (seconds or 0)
    app:step()
    while core.now() < deadline do
      core.wait(math.min(app:step(), 0.05), app:fd())
    end
    local got = table.concat(heard, " ")
    heard = {}
    assert(got == expected, ("expected '%s', got '%s'"):format(expected, got))
  end
end

return function(spec)
  spec("a device is grabbed, unless evdev_grab is false", function()
    for option, shared in pairs({ [""] = false, ["evdev_grab=false"] = true }) do
      local pad = devices.add("pad", PAD)
      local console = assert(core.open_evdev(pad.path))
      local hears = listen("evdev=" .. pad.path .. " " .. option)
      pad.click(UP)
      hears("up")
      assert((core.read_evdev(console) ~= nil) == shared)
    end
  end)

  local function overflow(pad)
    for _ = 1, 200 do
      pad.click(MENU)
    end
  end

  spec("a key whose release was dropped does not repeat, and a dropped press counts", function()
    local pad = devices.add("pad", PAD)
    local hears = listen("evdev=" .. pad.path .. " keymap=BTN_1:back")
    pad.send("1 108 1")
    hears("down")
    pad.send("1 108 0", "1 257 1")
    overflow(pad)
    pad.click(UP)
    hears("up back", 1)
  end)

  spec("an arrow that is still held after a drop goes on, but ok does not", function()
    local pad = devices.add("pad", PAD)
    local hears = listen("evdev=" .. pad.path)
    pad.send("1 28 1", "1 108 1")
    hears("down")
    overflow(pad)
    hears("down")
    pad.send("1 28 0", "1 108 0")
    hears("")
  end)

  spec("events that waited count at their own times, across devices", function()
    local pad, knob = devices.add("pad", PAD), devices.add("knob", "2:0")
    local hears = listen("evdev=" .. pad.path .. "," .. knob.path)
    pad.send("1 28 1")
    fp.sleep(1)
    pad.send("1 28 0")
    -- Under load the guest's clock may fall back to ticks, which would give these the same time.
    fp.sleep(0.02)
    knob.send("2 0 1")
    fp.sleep(0.02)
    pad.click(DOWN)
    fp.sleep(0.02)
    knob.send("2 0 -1")
    hears("long_ok 1 down -1")
  end)

  spec("an absolute knob turns, and rolls over both ways", function()
    for _, most in ipairs({ 24, 23 }) do
      local knob = devices.add("knob", "3:1:" .. most, devices.HOST)
      knob.send("3 1 22")
      local hears = listen("evdev=" .. knob.path)
      knob.send("3 1 23", "3 1 0", "3 1 1", "3 1 0", "3 1 23", "3 1 21")
      hears("1 1 1 -1 -1 -2")
    end
  end)

  spec("an absolute knob loses nothing to a drop", function()
    local knob = devices.add("knob", "1:139 3:0:24")
    local hears = listen("evdev=" .. knob.path)
    knob.send("3 0 1", "3 0 2", "3 0 3")
    overflow(knob)
    hears("3")
  end)

  spec("a stick is no knob, until the keymap says so", function()
    local stick = devices.add("stick", "3:0:255 3:1:255")
    local hears = listen("evdev_grab=no evdev=" .. stick.path)
    local mapped = listen("evdev_grab=no keymap=ABS_Y:reverse evdev=" .. stick.path)
    stick.send("3 0 9", "3 1 2")
    hears("")
    mapped("-2")
  end)

  spec("a mouse's wheel scrolls up, and a board's knob on that axis turns clockwise", function()
    local mouse, knob =
      devices.add("mouse", "2:0 2:1 2:8"), devices.add("knob", "2:8", devices.HOST)
    local hears = listen("evdev=" .. mouse.path .. "," .. knob.path)
    mouse.send("2 8 1")
    knob.send("2 8 1")
    hears("-1 1")
  end)

  spec("a device is found under a new number, and not its twin or its number's heir", function()
    local twin, pad = devices.add("pad", PAD), devices.add("pad", PAD)
    local hears = listen("evdev=" .. pad.path)
    pad.send("1 108 1")
    hears("down")
    pad.remove()
    local heir = devices.add("keyboard", PAD)
    assert(heir.path == pad.path)
    hears("", 6)
    local again = devices.add("pad", PAD)
    hears("", 6)
    twin.click(ENTER)
    heir.click(DOWN)
    again.click(UP)
    hears("up")
  end)

  spec("a keymap names keys", function()
    local pad = devices.add("pad", PAD)
    local hears = listen("keymap=BTN_1:ok,KEY_MENU:back,28:none evdev=" .. pad.path)
    for _, code in ipairs({ BTN_1, MENU, ENTER, UP }) do
      pad.click(code)
    end
    hears("ok back up")
  end)

  spec("the doctor lists a device's unknown codes", function()
    local pad = devices.add("pad", PAD)
    local call = 'require("frontpanel.cli.doctor_inputs")({ evdev = "%s", keymap = "BTN_1:ok" })'
    local doctor = io.popen("lua -e '" .. call:format(pad.path) .. "'")
    local report = doctor:read("*a")
    doctor:close()
    assert(report:find("(pad)", 1, true) and report:find(" BTN_1:ok"), report)
    assert(report:find("unknown codes: KEY_MENU\n"), report)
  end)
end
