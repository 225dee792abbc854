local board = require("spec.support.board")
local core = require("frontpanel.core")
local fp = require("frontpanel")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")
local ui = require("frontpanel.ui")
local wires_of = require("spec.support.wires")

describe("a beeper on a line of libgpiod " .. core.gpiod_version, function()
  local bench, wires, lcd, app, errors
  before_each(function()
    bench, errors = board(panel.PINS), {}
    wires = wires_of(bench)
  end)
  after_each(function()
    if app then
      app:close()
      lcd:close()
    end
    app = nil
  end)

  local function start(options)
    lcd = assert(fp.open(panel.PINS .. " " .. options))
    app = ui.app(lcd, {
      on_error = function(message)
        table.insert(errors, message)
      end,
    })
  end

  -- Each level that the line has taken, and when.
  local function levels()
    local seen, times = {}, {}
    for _, event in ipairs(wires.events()) do
      if event.what ~= seen[#seen] then
        table.insert(seen, event.what)
        table.insert(times, event.time)
      end
    end
    return table.concat(seen, " "), times
  end

  local function until_levels(expected)
    shell.await(expected, function()
      return levels() == expected
    end)
  end

  it("ends a beep in time, though the app takes no step", function()
    start("beeper=GPIO5")
    assert.equal(app, app:beep())
    until_levels("low high low")
    local _, times = levels()
    assert.is_true(times[3] - times[2] >= 0.1)
  end)

  it("replaces a beep with no gap, and ends one at 0", function()
    start("beeper=GPIO5")
    app:beep(600):beep(1e9)
    assert.equal("low high", (levels()))
    app:beep(0)
    assert.equal("low high low", (levels()))
    app:beep(600):beep(0.01)
    until_levels("low high low high low")
  end)

  it("is high and pulled up from the start, where it is active low", function()
    start("beeper=GPIO5 beeper_active_low")
    assert.equal(1, bench.native:pull(0, 5))
    app:beep(600):close()
    assert.equal("high low high", (levels()))
  end)

  it("is silent after a stop, sounds again later, and never after closing", function()
    start("beeper=GPIO5")
    app:beep(600):stop()
    assert.equal("low high low", (levels()))
    app:beep(600):close()
    app:beep(600)
    assert.equal("low high low high low", (levels()))
  end)

  it("is silent once its app is garbage", function()
    start("beeper=GPIO5")
    app:beep(600)
    app = nil
    finally(function()
      lcd:close()
    end)
    collectgarbage()
    collectgarbage()
    assert.equal("low high low", (levels()))
  end)

  it("tries again to end a beep, and reports one that cannot begin", function()
    start("beeper=GPIO5")
    app:beep(600)
    bench.field("fail_in", 1)
    app:beep(0)
    assert.equal("low high low", (levels()))
    bench.field("fail_in", 1)
    app:beep(600)
    assert.matches("cannot switch the beeper", errors[1])
    app:beep(600)
    assert.equal("low high low high", (levels()))
  end)

  it("is silent where there is none, and on a simulated display", function()
    start("")
    app:beep()
    ui.app(panel.open(), { beeper = "GPIO5" }):beep():close()
    assert.same({}, wires.events())
    assert.same({}, errors)
  end)

  it("refuses what makes no sense", function()
    start("")
    for _, seconds in ipairs({ -1, 0 / 0, math.huge, "1", false }) do
      assert.error_matches(function()
        app:beep(seconds)
      end, "app:beep: seconds must be")
    end
    for words, options in pairs({
      ["beeper: no line is named 'BUZZ'"] = { beeper = "BUZZ" },
      ["beeper: line gpiochip0:25 is busy"] = { beeper = "GPIO25" },
      ["a pin has no pitch"] = { beeper = "GPIO5", beeper_hz = 440 },
      ["beeper_hz must be"] = { beeper = "GPIO5", beeper_hz = 0 },
      ["write one as pwmchip0:1"] = { beeper = "pwmchip0" },
      ["is no PWM chip"] = { beeper = shell.folder() .. "/pwmchip0:1" },
    }) do
      assert.error_matches(function()
        ui.app(lcd, options)
      end, words, nil, true)
    end
  end)

  local function program(rest)
    local start_up = "local app = require('frontpanel.ui').app(assert(fp.open(%q)), %s) "
    return shell.lua_line(
      start_up:format(panel.PINS, "{ beeper = 'GPIO5', strict = true }") .. rest
    )
  end

  for name, rest in pairs({
    ["the program's end"] = "app:beep(600)",
    ["os.exit"] = "app:beep(600) os.exit(0)",
    ["an error"] = "app:after(0, function() app:beep(600) error('x') end) app:run()",
  }) do
    it("is silent after " .. name, function()
      shell.run(program(rest))
      assert.equal("low high low", (levels()))
    end)
  end

  for _, signal in ipairs({ "TERM", "HUP", "USR1" }) do
    it(("is silent after SIG%s, even outside run"):format(signal), function()
      local daemon = shell.daemon(program("app:beep(600) while true do fp.sleep(1) end"))
      finally(daemon.stop)
      until_levels("low high")
      assert.is_true(daemon.stop(signal).status > 128)
      assert.equal("low high low", (levels()))
    end)
  end

  it("ends a beep while a callback is stuck", function()
    local stuck = "app:after(0, function() app:beep() while true do fp.sleep(1) end end) app:run()"
    local daemon = shell.daemon(program(stuck))
    finally(daemon.stop)
    until_levels("low high low")
  end)
end)
