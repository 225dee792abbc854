-- docs/widgets.md: notices, and the app.
local rig = require("spec.released.rig")
local shell = require("spec.support.shell")
local ui = require("frontpanel.ui")

local stage = rig.stage

local function label(text)
  return ui.label({ text = text })
end

describe("released: a notice", function()
  it("covers the screen for three seconds", function()
    local on = stage(label("page"))
    on.app:notify("WAN is up")
    assert.equal("   WAN is up", on.step())
    assert.same({}, on.pass(2.9))
    assert.same({ "page" }, on.pass(0.2))
  end)

  it("has its seconds for each screenful, and replaces an earlier one", function()
    local on = stage(label("page"), "size=8x2")
    on.app:notify("earlier", 60)
    on.app:notify("one two three four", 2)
    assert.equal("one two| three", on.step())
    assert.same({ "  four", "page" }, on.pass(4.1))
  end)

  it(
    "may be a widget, which ok or back only dismisses, while an arrow or a turn also acts",
    function()
      for event, screen in pairs({
        ok = ">a           Off| b",
        back = ">a           Off| b",
        down = " a           Off|>b",
        ["1"] = " a           Off|>b",
      }) do
        local on = stage(ui.menu({ { "a", type = "toggle", value = false }, { "b" } }))
        on.app:notify(label("news"))
        assert.equal("news", on.step())
        assert.equal(screen, on.press(event))
      end
    end
  )
end)

describe("released: an app", function()
  it("shows a page, and opens and closes widgets over it", function()
    local on = stage(label("old"))
    on.app:show(label("page")):push(label("first")):push(label("second"))
    assert.equal("second", on.step())
    on.app:pop()
    assert.equal("first", on.step())
    assert.equal("page", on.press("back"))
  end)

  it("turns a turn into up or down, and long_ok into back, if nobody takes them", function()
    local keys = { up = label("up"), down = label("down"), back = label("back") }
    for event, screen in pairs({ ["1"] = "down", ["-1"] = "up", long_ok = "back" }) do
      assert.equal(screen, stage(ui.page({ keys = keys })).press(event))
    end
  end)

  it("takes a burst of keys in order", function()
    local item = { "N", type = "number", value = 1 }
    local on = stage(ui.menu({ { "other" }, item }))
    on.app:key("down"):key("ok"):turn(2):key("ok")
    on.step()
    assert.equal(3, item.value)
  end)

  it("calls a timer in rhythm, until it is cancelled", function()
    local on, times = stage(label("page")), {}
    local timer = on.app:every(2, function(app)
      times[#times + 1] = app == on.app and on.now - 1000
    end)
    on.step()
    on.pass(5)
    timer:cancel()
    on.pass(10)
    assert.same({ 2, 4 }, times)
  end)

  it("cancels an edit and returns to the page when idle", function()
    local item = { "N", type = "number", value = 1 }
    local function editing(options)
      local on = stage(ui.page({ label("page"), keys = { ok = ui.menu({ item }) } }), nil, options)
      on.press("ok ok up")
      return on
    end
    for seconds, options in pairs({ [60] = {}, [5] = { idle_after = 5 } }) do
      local on = editing(options)
      assert.same({}, on.pass(seconds - 0.1))
      assert.same({ "page" }, on.pass(0.2))
    end
    assert.same({}, editing({ idle_after = false }).pass(200))
    assert.equal(1, item.value)
  end)

  it("repairs the panel in rhythm", function()
    local function harmed(options)
      local on = stage(label("page"), nil, options)
      on.sim:power_cycle()
      return on
    end
    for seconds, options in pairs({ [30] = {}, [5] = { repair_every = 5 } }) do
      local on = harmed(options)
      assert.same({}, on.pass(seconds - 0.1))
      assert.same({ "page" }, on.pass(0.2))
    end
    assert.same({}, harmed({ repair_every = false }).pass(200))
  end)

  it("repairs a readable panel whose memory is wrong", function()
    local on = stage(label("page"), "read=true")
    on.sim:scramble("ddram")
    assert.same({ "page" }, on.pass(31))
  end)

  it("dims when idle, and the waking key does nothing else", function()
    local on = stage(ui.menu({ { "a" }, { "b" } }), "model=pt6314", { dim_after = 10 })
    on.pass(9.9)
    assert.equal(100, on.sim:state().brightness)
    on.pass(0.2)
    assert.equal(25, on.sim:state().brightness)
    assert.same({ ">a| b", 100 }, { on.press("down"), on.sim:state().brightness })
  end)

  it("dims to dim_to, or to dark, and the display's options win", function()
    local function level(display_options, options)
      local on = stage(label("page"), display_options, options)
      on.pass(6)
      return on.sim:state().brightness
    end
    assert.equal(50, level("model=pt6314", { dim_after = 5, dim_to = 50 }))
    assert.equal(0, level("i2c=1", { dim_after = 5 }))
    assert.equal(75, level("model=pt6314 dim_after=5 dim_to=75", { dim_after = 99, dim_to = 50 }))
  end)

  it("marks a widget or a menu row that fails, reports it once, and carries on", function()
    local function failing()
      error("no sensor")
    end
    local on =
      stage(ui.page({ ui.label({ text = failing }), ui.label({ row = 2, text = "rest" }) }))
    on.pass(5)
    assert.equal("!error|rest", on.step())
    assert.equal(1, #on.errors)
    rig.contains("no sensor", on.errors[1])
    assert.equal(
      ">!error| rest",
      stage(ui.menu({ { "a", action = failing }, { "rest" } })).press("ok")
    )
  end)

  it("reports errors on stderr by default", function()
    local run = shell.lua([[
      local ui = require("frontpanel.ui")
      ui.app(fp.open("sim=true")):show(ui.label({ text = function() error("no sensor") end })):step()
    ]])
    assert.equal(0, run.status)
    rig.contains("no sensor", run.err)
  end)

  it("tries a failing panel again after 0.25 s, and at least every 30 s", function()
    for outage, delay in pairs({ [0] = 0.25, [300] = 30 }) do
      local page = label("old")
      local on = stage(page, nil, { repair_every = false })
      on.sim:cut(1)
      page.text = "new"
      on.step()
      on.pass(outage)
      on.sim:cut(0)
      assert.same({ "new" }, on.pass(delay))
    end
  end)

  it("runs until it is stopped, and leaves the display open when it closes", function()
    local lcd = rig.open()
    local app = ui.app(lcd):show(label("page"))
    app:every(0.01, function()
      app:stop()
    end)
    app:run()
    app:close()
    assert.equal(lcd, app.display)
    rig.shows("page|still open", lcd:line(2, "still open").sim)
  end)

  for _, signal in ipairs({ "INT", "TERM" }) do
    it("returns from run on SIG" .. signal, function()
      local process = shell.daemon(shell.lua_line([[
        local ui = require("frontpanel.ui")
        ui.app(fp.open("sim=terminal")):show(ui.label({ text = "page" })):run()
        print("returned")
      ]]))
      finally(process.stop)
      shell.await("its page", function()
        return process.output():find("|page")
      end)
      assert.matches("returned\n$", rig.succeeded(process.stop(signal)))
    end)
  end

  it("has a descriptor that turns readable when its methods are called", function()
    local run = shell.lua([[
      local ui, uv = require("frontpanel.ui"), require("luv")
      local app = ui.app(fp.open("sim=true")):show(ui.label({ text = "page" }))
      local poll, readable = uv.new_poll(app:fd()), false
      poll:start("r", function() readable = true end)
      print(app:step() > 0)
      uv.run("nowait")
      print(readable)
      app:notify("news")
      uv.run("nowait")
      print(readable)
      poll:close()
      uv.run()
    ]])
    assert.equal("true\nfalse\ntrue\n", rig.succeeded(run))
  end)
end)
