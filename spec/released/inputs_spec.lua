-- docs/widgets.md: buttons and knobs on the test board's lines, and input devices.
local board = require("spec.support.board")
local fp = require("frontpanel")
local rig = require("spec.released.rig")
local shell = require("spec.support.shell")
local ui = require("frontpanel.ui")

describe("released: inputs", function()
  local bench, lcd, app, keys, turned

  local recorder = { draw = function() end }
  function recorder.key(_, name)
    keys[#keys + 1] = name
    return true
  end
  function recorder.turn(_, steps)
    turned = turned + steps
    return true
  end

  local function start(display_options, app_options)
    lcd = assert(fp.open(rig.PINS .. " " .. display_options))
    app = ui.app(lcd, app_options):show(recorder)
    app:step()
  end

  local function step_until(what, condition)
    shell.await(what, function()
      app:step()
      return condition()
    end)
  end

  local function await_key(name)
    step_until(name, function()
      return keys[#keys] == name
    end)
  end

  local function await_turn(steps)
    step_until(steps .. " steps", function()
      return turned == steps
    end)
  end

  -- Longer than the debouncing.
  local function press(set)
    set(false)
    fp.sleep(0.03)
    set(true)
  end

  before_each(function()
    bench, keys, turned = board(rig.PINS), {}, 0
  end)
  after_each(function()
    app:close()
    lcd:close()
  end)

  local LINES = { up = 5, down = 6, left = 7, right = 8, ok = 9, back = 10 }

  local function buttons_work(begin)
    local set = {}
    for name, offset in pairs(LINES) do
      set[name] = bench.input("GPIO" .. offset)
    end
    begin()
    for name in pairs(LINES) do
      press(set[name])
      await_key(name)
    end
  end

  it("are buttons given to the app, by offset on its chip", function()
    buttons_work(function()
      start("", { buttons = LINES, chip = "pinctrl-test" })
    end)
  end)

  it("are buttons configured with the display, which win", function()
    local words = {}
    for name, offset in pairs(LINES) do
      words[#words + 1] = ("button_%s=GPIO%d"):format(name, offset)
    end
    buttons_work(function()
      start(table.concat(words, " "), { buttons = { ok = "GPIO13" } })
    end)
  end)

  it("repeat an arrow that is held, and make long_ok of ok", function()
    local up, ok = bench.input("GPIO5"), bench.input("GPIO6")
    start("", { buttons = { up = "GPIO5", ok = "GPIO6" } })
    up(false)
    ok(false)
    step_until("long_ok", function()
      return table.concat(keys, " "):find("long_ok")
    end)
    assert.same({ "up", "up" }, { keys[1], keys[2] })
    assert.not_matches(" ok", table.concat(keys, " "))
  end)

  for _, case in ipairs({
    { display = "", pull = 1, active = false },
    { display = "input_active_low=false input_pull=down", pull = -1, active = true },
    {
      display = "",
      app = { input_active_low = false, input_pull = "none" },
      pull = 0,
      active = true,
    },
  }) do
    it("have an active level, and the pull " .. case.pull, function()
      local set = bench.input("GPIO5")
      start("button_up=GPIO5 " .. case.display, case.app)
      assert.equal(case.pull, bench.native:pull(0, 5))
      set(not case.active)
      fp.sleep(0.03)
      set(case.active)
      await_key("up")
    end)
  end

  for _, case in ipairs({
    { display = "", app = { encoder = { a = "EXP1", b = "EXP2" } }, detents = 1 },
    { display = "", app = { encoder = { a = "EXP1", b = "EXP2", steps = 2 } }, detents = 2 },
    { display = "encoder_a=EXP1 encoder_b=EXP2 encoder_steps=1", detents = 4 },
    { display = "encoder_a=EXP2 encoder_b=EXP1 encoder_steps=4", detents = -1 },
  }) do
    it("are a knob, whose cycle counts " .. case.detents, function()
      local a, b = bench.input("EXP1"), bench.input("EXP2")
      start(case.display, case.app)
      a(false)
      b(false)
      a(true)
      b(true)
      await_turn(case.detents)
    end)
  end

  it("are Linux input devices", function()
    local EV_KEY, EV_REL, REL_DIAL = 1, 2, 7
    local paths, devices = { shell.path("event0"), shell.path("event1") }, {}
    for i, path in ipairs(paths) do
      shell.run("mkfifo " .. path)
      devices[i] = assert(io.open(path, "r+b"))
    end
    -- An input_event of a 64-bit, little-endian machine, and then its SYN_REPORT.
    local function send(device, kind, code, value)
      device:write(("\0"):rep(16), string.char(kind, 0, code, 0, value, 0, 0, 0), ("\0"):rep(24))
      device:flush()
    end
    start("evdev=" .. table.concat(paths, ","))
    for name, code in pairs({ up = 103, down = 108, left = 105, right = 106, ok = 28, back = 1 }) do
      send(devices[1], EV_KEY, code, 1)
      send(devices[1], EV_KEY, code, 0)
      await_key(name)
    end
    app:close()
    lcd:close()
    start("", { evdev = paths[2] })
    send(devices[2], EV_REL, REL_DIAL, 3)
    await_turn(3)
    devices[1]:close()
    devices[2]:close()
  end)

  it("raise if they cannot be opened, and are freed by close", function()
    bench.input("GPIO5")
    start("button_up=GPIO5")
    rig.raises("busy", ui.app, lcd)
    app:close()
    app = ui.app(lcd)
  end)

  it("open no pins on a simulated display", function()
    start("sim=true", { buttons = { ok = "NO_SUCH_LINE" } })
    app:key("ok")
    await_key("ok")
  end)
end)
