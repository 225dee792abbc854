local panel = require("spec.support.panel")
local shell = require("spec.support.shell")
local stage = require("spec.support.stage")
local ui = require("frontpanel.ui")

local function fail()
  error("broken")
end

local function page(keys)
  return ui.page({ ui.label({ text = "one" }), ui.label({ row = 2, text = "two" }), keys = keys })
end

local function logged(options)
  local script = shell.file(([[
    local ui = require("frontpanel.ui")
    local function third() error("deep") end
    local function second() third() end
    local app = ui.app(require("frontpanel").open("sim=true"), %s)
    app:show(ui.page({ keys = { ok = function() second() end } })):key("ok"):step(0)
    print("went on")
  ]]):format(options))
  return shell.run(shell.preloaded(shell.LUA, script))
end

describe("an error shows for a moment", function()
  it("when it is in a page's keys", function()
    for _, event in ipairs({ "ok", "1" }) do
      local on = stage(page({ ok = fail, turn = fail }))
      assert.equal("!error|two", on.press(event))
      assert.same({ "one|two" }, on.pass(4))
    end
  end)

  it("when it is in a timer, which may keep failing without hiding the page for good", function()
    local on = stage(page())
    on.app:every(1, fail)
    on.step()
    assert.same({ "!error|two", "one|two" }, on.pass(10))
    assert.same({ "!error|two", "one|two" }, on.pass(10))
    assert.equal(1, #on.errors)
  end)

  it("when its menu row is out of sight", function()
    local function close_and_fail(app)
      app:pop()
      fail()
    end
    local on = stage(page({
      ok = ui.menu({ { "Go", action = close_and_fail }, { "N", type = "number", on_step = fail } }),
    }))
    assert.equal("!error|two", on.press("ok ok"))
    assert.matches("^!error|", on.press("ok down ok up"))
  end)
end)

describe("an error's report", function()
  it("has the program's frames in the log, and none of ours", function()
    local run = logged("{}")
    assert.matches(":2: deep\n\t[^\n]*:2: [^\n]*third.*:3: [^\n]*second.*:5: ", run.err)
    assert.not_matches("frontpanel/", run.err)
  end)

  it("gives on_error only the message, and the traceback if it asks", function()
    local on, got
    local function on_error(...)
      got = { count = select("#", ...), message = ..., traceback = on.app:traceback() }
    end
    on = stage(page({ ok = fail }), nil, { on_error = on_error })
    assert.is_nil(on.app:traceback())
    on.press("ok")
    assert.equal(1, got.count)
    assert.matches("^[^\n]*broken$", got.message)
    assert.matches("errors_spec.lua:7: ", got.traceback)
  end)

  it("is logged if on_error fails, and the app goes on", function()
    local run = logged("{ on_error = function() error('handler') end }")
    assert.matches("deep.*on_error failed too: .*handler", run.err)
    assert.equal("went on\n", run.out)
  end)
end)

for name, options in pairs({ strict = { strict = true }, on_error = { on_error = error } }) do
  describe("an app made strict by " .. name, function()
    it("raises from step, every time, the very value that was raised", function()
      local failure = {}
      local on = stage(
        page({
          ok = function()
            error(failure)
          end,
        }),
        nil,
        options
      )
      for _ = 1, 2 do
        on.app:key("ok")
        assert.equal(failure, select(2, pcall(on.step)))
      end
      assert.matches("two$", on.step())
    end)

    it("raises from run, for a live value too", function()
      local app = ui.app(panel.open(), options):show(ui.label({ text = fail }))
      panel.raises("broken", app.run, app)
    end)
  end)
end
