local stage = require("spec.support.stage")
local ui = require("frontpanel.ui")

local function giving(value)
  return setmetatable({}, {
    __call = function()
      return value
    end,
  })
end

describe("a table that can be called", function()
  it("serves as any callback", function()
    local pressed, changed, ticked = spy.new(function() end), spy.new(tostring), spy.new(tostring)
    local menu =
      ui.menu({ { "Run", action = pressed }, { "Set", type = "toggle", on_change = changed } })
    local on = stage(ui.page({ keys = { ok = menu, up = pressed } }))
    on.app:every(1, ticked)
    on.press("up ok ok down ok")
    on.pass(1)
    assert.same({ 2, 1, 1, {} }, { #pressed.calls, #changed.calls, #ticked.calls, on.errors })
  end)

  it("serves as a frame", function()
    local on = stage()
    on.lcd:frame(spy.new(function(lcd)
      lcd:write("framed")
    end))
    on.shows("framed")
  end)

  it("serves as any live value", function()
    local on = stage(ui.menu({
      { "Gone", hidden = giving(true) },
      {
        giving("Sub"),
        items = giving({ { "C", choices = giving({ "a" }), value = giving("a") } }),
      },
    }))
    assert.equal(">C             a", on.press("ok"))
    assert.equal("C|             [a]", on.press("ok"))
    stage(ui.bar({ value = giving(1), max = giving(2) }), "size=4x1").shows("██")
  end)
end)
