local core = require("frontpanel.core")
local panel = require("spec.support.panel")
local stage = require("spec.support.stage")
local ui = require("frontpanel.ui")

-- A stage whose log notes the seconds since it began.
local function logging(page)
  local on = stage(page or ui.label({ text = "page" }))
  on.log = {}
  function on.note(word)
    table.insert(on.log, ("%s %g"):format(word, on.app:now() - 1000))
  end
  function on.logged(seconds)
    on.step()
    on.pass(seconds)
    return table.concat(on.log, ", ")
  end
  return on
end

describe("a task", function()
  it("starts at once, and sleeps on the app's clock beside others", function()
    local on = logging()
    for name, seconds in pairs({ a = 1, b = 1.25 }) do
      on.app:task(function(app)
        for _ = 1, 2 do
          app:sleep(seconds)
          on.note(name)
        end
      end)
    end
    on.app:task(function()
      on.note("at once")
    end)
    assert.equal("at once 0, a 1, b 1.25, a 2, b 2.5", on.logged(9))
    assert.equal(4, on.wakes)
  end)

  it("that begins before the first step counts from it", function()
    local app, woke = ui.app(panel.open()), false
    app:task(function()
      app:sleep(2)
      woke = true
    end)
    assert.same({ 2, false }, { app:step(50), woke })
    app:step(52)
    assert.is_true(woke)
  end)

  it("ends where it waits when it is cancelled, by itself too, or when the app closes", function()
    local on, own = logging(), nil
    local function slow(app)
      app:sleep(1)
      own:cancel()
      on.note("runs on")
      app:sleep(1)
      on.note("never")
    end
    on.app:task(slow):cancel()
    own = on.app:task(slow)
    assert.equal("runs on 1", on.logged(5))
    own:cancel()
    on.app:task(slow)
    on.app:close()
    assert.same({ 1, {} }, { #on.log, on.errors })
  end)

  it("that only ever sleeps for no time lets the panel go on", function()
    local on, turns = logging(), 0
    on.app:task(function(app)
      while true do
        turns = turns + 1
        app:sleep(0)
      end
    end)
    on.app:notify("news")
    assert.matches("news", on.step())
    assert.same({ 2, on.now }, { turns, on.due })
  end)

  it("that fails after a wait is reported with its frames, and shown", function()
    local on = logging()
    on.app:task(function(app)
      app:sleep(1)
      error("late")
    end)
    on.step()
    assert.same({ "!error", "page" }, on.pass(5))
    assert.matches("late", on.errors[1])
    assert.matches("tasks_spec.lua", on.app:traceback())
  end)

  it("waits in real time under run", function()
    local app, began = ui.app(panel.open()), core.now()
    app:task(function()
      app:sleep(0.02)
      app:stop()
    end)
    app:run()
    assert.is_true(app:now() - began >= 0.019)
  end)
end)

describe("a wait is refused, with the mend,", function()
  it("outside a task", function()
    local app = logging().app
    panel.raises("inside app:task", app.sleep, app, 1)
    panel.raises(
      "inside app:task",
      coroutine.wrap(function()
        app:sleep(1)
      end)
    )
  end)

  it("while drawing, even in a step that a task takes", function()
    local on = logging()
    on.app:show(ui.label({
      text = function()
        on.app:sleep(1)
      end,
    }))
    on.app:task(on.step)
    on.shows("!error")
    assert.matches("tasks_spec.lua:%d+: app:sleep: .* app:poll", on.errors[1])
  end)

  it("for a bare yield", function()
    local on = logging()
    on.app:task(coroutine.yield)
    assert.matches("app:sleep", on.errors[1])
  end)

  if _VERSION == "Lua 5.1" and not rawget(_G, "jit") then
    it("inside pcall on Lua 5.1", function()
      local on, message = logging(), nil
      on.app:task(function(app)
        message = select(2, pcall(app.sleep, app, 1))
      end)
      assert.matches("cannot wait inside pcall", message)
    end)
  end
end)

describe("a timer", function()
  it("calls once after a while, unless it is cancelled", function()
    local on = logging()
    for _, seconds in ipairs({ 3, 1, 2 }) do
      local timer = on.app:after(seconds, function()
        on.note("rang")
      end)
      if seconds == 2 then
        timer:cancel()
      end
    end
    assert.equal("rang 1, rang 3", on.logged(9))
  end)

  it("does not start again while its last call waits, nor wake the app for nothing", function()
    local on = logging()
    on.app:every(1, function(app)
      on.note("start")
      app:sleep(2.5)
    end)
    assert.equal("start 1, start 4, start 7", on.logged(8))
    assert.equal(5, on.wakes)
  end)

  it("rings in the order of its time among many", function()
    local on, random, times = logging(), panel.random(1), {}
    for _ = 1, 300 do
      local seconds = random(50)
      local timer = on.app:after(seconds, function(app)
        assert.equal(1000 + seconds, app:now())
        table.insert(times, seconds)
      end)
      if seconds % 3 == 0 then
        timer:cancel()
      end
    end
    on.logged(51)
    assert.same({ true, {} }, { #times > 150, on.errors })
  end)
end)

describe("a menu's callback may wait:", function()
  it("an action, and a page's key, while keys go on", function()
    local on
    local function slow(app)
      app:sleep(1)
      on.note("done")
    end
    on = logging(ui.page({ ui.menu({ { "a", action = slow }, { "b" } }), keys = { right = slow } }))
    assert.equal(" a|>b", on.press("ok down right"))
    assert.equal("done 1, done 1", on.logged(2))
  end)

  it("on_change, whose late failure takes the value back", function()
    local item, on = { "Set", type = "toggle", value = false }, nil
    function item.on_change()
      on.app:sleep(1)
      error("refused")
    end
    on = logging(ui.menu({ item }))
    assert.equal(">Set          On", on.press("ok"))
    assert.same({ ">!error", ">Set         Off" }, on.pass(5))
  end)

  for field, found in pairs({ items = { { "found" } }, choices = { "found" } }) do
    local function slow_menu()
      local item, on = { "Scan" }, nil
      item[field] = function()
        on.app:sleep(1)
        on.note("made")
        return found
      end
      on = logging(ui.menu({ item }))
      return on
    end

    it(field .. ", behind a spinner", function()
      local on = slow_menu()
      on.press("ok ok")
      assert.equal(4, #on.pass(1))
      assert.matches("found", on.press("down"))
    end)

    it(field .. ", which back gives up on", function()
      local on = slow_menu()
      assert.matches("^>Scan", on.press("ok back"))
      assert.equal("", on.logged(2))
    end)
  end
end)

describe("10,000 tasks, finished, failed and cancelled,", function()
  it("leave memory flat", function()
    local on = logging()
    local function batch(count)
      for i = 1, count do
        local task = on.app:task(function(app)
          app:sleep(i % 7)
          assert(i % 3 ~= 0, "failed " .. i)
        end)
        if i % 5 == 0 then
          task:cancel()
        end
        if i % 100 == 0 then
          on.logged(8)
        end
      end
      return require("spec.support.memory")()
    end
    local before = batch(500)
    assert.is_true(batch(10000) - before < 16)
    assert.equal(1, #on.errors)
  end)
end)
