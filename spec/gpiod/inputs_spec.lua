local board = require("spec.support.board")
local core = require("frontpanel.core")
local fp = require("frontpanel")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")
local ui = require("frontpanel.ui")

describe("inputs on lines of libgpiod " .. core.gpiod_version, function()
  local bench, lcd, app, set
  local function start(display_options, app_options)
    bench, set = board(panel.PINS), {}
    for _, name in ipairs({ "GPIO5", "GPIO6", "EXP1", "EXP2" }) do
      set[name] = bench.input(name)
    end
    lcd = assert(fp.open(panel.PINS .. display_options))
    app = ui.app(lcd, app_options)
    app:show(ui.menu({ { "One" }, { "Count", type = "number", value = 0, max = 1000 } })):step()
  end
  after_each(function()
    app:close()
    lcd:close()
  end)

  local function until_shown(text)
    shell.await(text, function()
      app:step()
      return panel.text(bench.look()) == text
    end)
  end

  it("drive a menu, and lose no step while the program is busy", function()
    start(" encoder_a=EXP1 encoder_b=EXP2", { buttons = { down = "GPIO5", ok = "GPIO6" } })
    assert.equal(1, bench.native:pull(0, 5))
    set.GPIO5(false)
    assert.equal("ready", core.wait(30, app:fd()))
    until_shown(" One|>Count         0")
    set.GPIO5(true)
    set.GPIO6(false)
    fp.sleep(0.03)
    set.GPIO6(true)
    until_shown("Count|             [0]")
    for _ = 1, 100 do
      set.EXP1(false)
      set.EXP2(false)
      set.EXP1(true)
      set.EXP2(true)
    end
    until_shown("Count|           [100]")
  end)

  for _, steps in ipairs({ 1, 2, 4 }) do
    for rest = 0, 3 do
      it(("count a knob of %d steps that rests in state %d"):format(steps, rest), function()
        start("")
        local quarter = rest
        local function contacts()
          return { EXP1 = quarter % 4 == 1 or quarter % 4 == 2, EXP2 = quarter % 4 >= 2 }
        end
        for name, closed in pairs(contacts()) do
          set[name](not closed)
        end
        app = ui.app(lcd, { encoder = { a = "EXP1", b = "EXP2", steps = steps } })
        app:show(ui.menu({ { "N", type = "number", value = 5 } })):key("ok")
        for _, click in ipairs({ { 1, 6 }, { -1, 5 }, { -1, 4 }, { 1, 5 } }) do
          for _ = 1, steps do
            local moving = (quarter + math.min(click[1], 0)) % 2 == 0 and "EXP1" or "EXP2"
            quarter = quarter + click[1]
            set[moving](not contacts()[moving])
          end
          until_shown(("N|             [%d]"):format(click[2]))
        end
      end)
    end
  end

  it("are polled where they have no interrupt, beside those that have one", function()
    start(" button_down=GPIO7 button_up=GPIO5 encoder_a=EXP3 encoder_b=EXP4")
    assert.equal(1, bench.native:pull(0, 7))
    bench.native:edge(0, 7, false)
    assert.equal("ready", core.wait(30, app:fd()))
    until_shown(" One|>Count         0")
    bench.native:edge(0, 7, true)
    app:key("ok")
    for quarter = 0, 3 * 4 - 1 do
      bench.native:edge(1, 3 + quarter % 2, quarter % 4 >= 2)
      assert.equal("ready", core.wait(30, app:fd()))
      fp.sleep(0.01)
      app:step()
    end
    until_shown("Count|             [3]")
    set.GPIO5(false)
    until_shown("Count|             [4]")
  end)

  it("know that a button is up, even if its release found no room", function()
    start(" button_up=GPIO5 encoder_a=EXP1 encoder_b=EXP2")
    app:key("down"):key("ok")
    set.GPIO5(false)
    until_shown("Count|             [1]")
    for bounce = 1, 6000 do
      set.EXP1(bounce % 2 == 0)
    end
    set.GPIO5(true)
    fp.sleep(0.1)
    shell.await("the repeats to end", function()
      return app:step() > 1
    end)
  end)

  it(
    "may be keys of the app's own, which fire once, even if named like a knob's contact",
    function()
      start(" button_a=GPIO5", { buttons = { Mute_2 = "GPIO6" } })
      local heard = {}
      local function note(_, key)
        table.insert(heard, key)
      end
      app:show({ draw = function() end, key = note }):step()
      set.GPIO5(false)
      fp.sleep(0.03)
      set.GPIO6(false)
      shell.await("both keys", function()
        return app:step() > 1 and #heard >= 2
      end)
      assert.same({ "a", "mute_2" }, heard)
    end
  )

  it("may be active high, with a pull-down", function()
    start(" button_down=GPIO5 input_active_low=no")
    assert.equal(-1, bench.native:pull(0, 5))
    set.GPIO5(true)
    until_shown(" One|>Count         0")
  end)

  it("say who holds a line, and are freed by close", function()
    start(" button_up=GPIO5")
    panel.raises("button_up: line gpiochip0:5 is busy: frontpanel[", ui.app, lcd)
    app:close()
    app = ui.app(lcd)
    app:close()
    panel.raises(
      "button_ok: line gpiochip0:24 is busy",
      ui.app,
      lcd,
      { buttons = { ok = "GPIO24" } }
    )
  end)
end)
