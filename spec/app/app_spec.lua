local core = require("frontpanel.core")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")
local stage = require("spec.support.stage")
local ui = require("frontpanel.ui")

local function label(text, row)
  return ui.label({ text = text, row = row })
end

describe("an app", function()
  it("wakes on a still page only to repair it, every 30 seconds", function()
    local on = stage(label("still"))
    on.sim:power_cycle()
    assert.same({ "still" }, on.pass(95))
    assert.same({ 3, 3 }, { on.wakes, on.lcd:stats().repairs })
  end)

  it("repairs a readable panel only when it is wrong", function()
    local on = stage(label("still"), "read=true")
    on.pass(95)
    assert.equal(0, on.lcd:stats().repairs)
    on.sim:scramble("ddram")
    assert.same({ "still" }, on.pass(60))
    assert.equal(1, on.lcd:stats().repairs)
  end)

  it("covers the page with a notice, a screenful at a time, and gives it back", function()
    local on = stage(label("page"), "size=8x2")
    on.app:notify("one two three four", 2)
    assert.equal("one two| three", on.step())
    assert.same({ "  four", "page" }, on.pass(4))
  end)

  it("lets ok only dismiss a notice, while a turn goes through", function()
    local level = 0
    local function turn(steps, app)
      level = level + steps
      app:notify(ui.bar({ value = level, max = 16 }))
    end
    local on = stage(ui.page({ label("page"), keys = { turn = turn, ok = label("opened") } }))
    assert.equal("███|███", on.press("1 1 1"))
    assert.equal("page", on.press("ok"))
    assert.equal("opened", on.press("ok"))
  end)

  it("returns to the page when idle, even from what the program opened", function()
    local on = stage(label("page"))
    on.app:push(label("opened"))
    assert.equal("opened", on.step())
    assert.same({}, on.pass(59))
    assert.same({ "page" }, on.pass(1))
  end)

  it("dims when idle, and the waking key does nothing else", function()
    local on = stage(ui.menu({ { "a" }, { "b" } }), {}, { dim_after = 10 })
    on.lcd:brightness(80)
    on.pass(10)
    assert.equal(25, on.sim:state().brightness)
    on.emit("down")
    on.emit("down", true)
    assert.same({ ">a| b", 80 }, { on.step(), on.sim:state().brightness })
    assert.equal(" a|>b", on.press("down"))
  end)

  it("dims over the program's level, and never replaces it", function()
    for _, night in ipairs({ 0, 25, 75 }) do
      local on = stage(label("x"), "model=pt6314 dim_after=10")
      on.pass(11)
      on.lcd:brightness(night)
      assert.same(
        { math.min(night, 25), night },
        { on.sim:state().brightness, on.lcd:brightness() }
      )
      on.press("ok")
      assert.equal(night, on.sim:state().brightness)
      on.pass(11)
      assert.equal(math.min(night, 25), on.sim:state().brightness)
      on.app:close()
      assert.equal(night, on.sim:state().brightness)
    end
  end)

  it("dims a lamp that has no levels by switching it off", function()
    local on = stage(label("x"), "i2c=1 dim_after=5")
    on.pass(5)
    assert.equal(0, on.sim:state().brightness)
  end)

  it("calls timers in rhythm, skips what it missed, and lets them be cancelled", function()
    local on, times = stage(label("x")), {}
    local timer = on.app:every(2, function()
      times[#times + 1] = on.now - 1000
    end)
    on.step()
    on.pass(4)
    on.now = 1011
    on.step()
    on.pass(1)
    timer:cancel()
    on.pass(10)
    assert.same({ 2, 4, 11, 12 }, times)
  end)

  it("reports an error once, marks its rectangle, and carries on", function()
    local count = 0
    local function flaky()
      count = count + 1
      return count > 3 and "mended" or error("sensor " .. count)
    end
    local on = stage(
      ui.page({ ui.label({ text = flaky, col = 5 }), label("rest", 2), keys = { ok = error } })
    )
    on.shows("    !error|rest")
    assert.same({ "    mended|rest" }, on.pass(5))
    assert.equal(1, #on.errors)
    assert.matches("sensor 1", on.errors[1])
    assert.equal("!error|rest", on.press("ok ok"))
    assert.same({ "    mended|rest" }, on.pass(5))
    assert.equal(2, #on.errors)
  end)

  it("retries a panel that fails, ever more slowly", function()
    local page = label("old")
    local on, waits = stage(page), {}
    on.sim:cut(1)
    page.text = "new"
    for i = 1, 9 do
      on.step()
      waits[i], on.now = on.due - on.now, on.due
    end
    assert.same({ 0.25, 0.5, 1, 2, 4, 8, 16, 30, 30 }, waits)
    assert.equal(1, #on.errors)
    on.sim:cut(0)
    assert.equal("new", on.step())
  end)

  it("has a descriptor that is readable when it has been changed from outside", function()
    local on = stage(label("x"))
    assert.equal("nothing", core.wait(0, on.app:fd()))
    on.app:notify("news")
    assert.equal("ready", core.wait(0, on.app:fd()))
    on.step()
    assert.equal("nothing", core.wait(0, on.app:fd()))
  end)

  it("opens no pins on a simulated display", function()
    assert.equal(
      "x",
      stage(label("x"), {}, { buttons = { ok = "GPIO13" }, encoder = { a = 1, b = 2 } }).step()
    )
  end)

  it("ends its run when a callback stops it, or closes it or its display", function()
    for _, ending in ipairs({ "stop", "close", "display" }) do
      local lcd = panel.open()
      local app = ui.app(lcd):show(label("x"))
      app:every(0.001, function()
        if ending == "display" then
          lcd:close()
        else
          app[ending](app)
        end
      end)
      assert.equal(app, app:run())
    end
  end)

  it("names what is misused", function()
    local on = stage(label("x"))
    panel.raises("must be a display", ui.app, {})
    panel.raises("unknown option 'button_a.b'", ui.app, on.lcd, { buttons = { ["a.b"] = 1 } })
    panel.raises("buttons needs a name for each pin", ui.app, on.lcd, { buttons = { 5, 6 } })
    panel.raises("needs both of its pins", ui.app, on.lcd, { encoder = { a = 1 } })
    panel.raises("the key must be one of up,", on.app.key, on.app, "enter")
    panel.raises("seconds must be a number above 0", on.app.every, on.app, 0 / 0, print)
    panel.raises("now must be a finite number", on.app.step, on.app, math.huge)
    panel.raises("must be a widget", on.app.show, on.app, "text")
    on.lcd:close()
    panel.raises("is closed", on.app.step, on.app)
  end)
end)

describe("a running app", function()
  local function caught(pid)
    local mask =
      tonumber(shell.read("/proc/" .. pid .. "/status"):match("SigCgt:%s*%x-(%x%x%x%x)\n"), 16)
    return mask / 2 ^ 14 % 2 >= 1
  end

  for _, signal in ipairs({ "INT", "TERM" }) do
    it("ends cleanly on SIG" .. signal, function()
      local process = shell.daemon(shell.lua_line([[
        local ui = require("frontpanel.ui")
        ui.app(fp.open("sim=terminal")):show(ui.label({ text = "up" })):run()
        print("ended")
      ]]))
      finally(process.stop)
      shell.await("its page", function()
        return process.output():find("|up")
      end)
      local result = process.stop(signal)
      assert.same({ 0, "ended\n", "" }, { result.status, result.out:sub(-6), result.err })
    end)
  end

  it("has handlers only while it runs", function()
    local app, during = ui.app(panel.open()), nil
    app:every(0.001, function()
      during = caught("self")
      app:stop()
    end)
    assert.same({ false, true, false }, { caught("self"), app:run() and during, caught("self") })
  end)

  it("takes keys from a real terminal, and restores it", function()
    local script = shell.file([[
      local ui = require("frontpanel.ui")
      local app = ui.app(require("frontpanel").open("sim=terminal"))
      app:show(ui.menu({ { "a" }, { "N", type = "number", value = 0 } })):run()
    ]])
    local modes, tmux = shell.path("modes"), "tmux -u -f /dev/null -S " .. shell.path("tmux") .. " "
    local inside = ("stty -g >%s; %s; stty -g >>%s; sleep 60"):format(
      modes,
      shell.preloaded(shell.LUA, script),
      modes
    )
    shell.run("SHELL=/bin/sh " .. tmux .. "new -d -x 40 -y 10 " .. shell.quote(inside))
    finally(function()
      shell.run(tmux .. "kill-server")
    end)
    for _, turn in ipairs({ { "", "|>a" }, { "Down Enter + + Up", "[3]|" }, { "Escape", " 0|" } }) do
      shell.run(tmux .. "send-keys " .. turn[1]:gsub("^$", "''"))
      shell.await(turn[2], function()
        return shell.run(tmux .. "capture-pane -p").out:find(turn[2], 1, true)
      end)
    end
    shell.run(tmux .. "send-keys q")
    shell.await("its end", function()
      return shell.read(modes):find("\n.*\n")
    end)
    assert.equal(shell.read(modes):match("^(.-)\n(.-)\n"))
  end)
end)
