local stage = require("spec.support.stage")
local ui = require("frontpanel.ui")

describe("two buttons, next and ok,", function()
  it("reach every item and every value, and the way back", function()
    local number = { "N", type = "number", value = 2, max = 2 }
    local choice = { "C", choices = { "a", "b" }, value = "b" }
    local menu = ui.menu({ number, choice })
    local on = stage(
      ui.carousel({ ui.label({ text = "1" }), ui.label({ text = "2" }), keys = { ok = menu } })
    )
    assert.equal("2", on.press("next ok next ok next ok next ok next ok long_ok"))
    assert.same({ 0, "a" }, { number.value, choice.value })
  end)
end)

describe("wrap", function()
  it("takes a menu's focus round, past what is hidden, in its submenus too", function()
    local list = { { "a" }, { "b" }, { "c", hidden = true } }
    local on = stage(ui.menu({ wrap = true, { "x" }, { "Sub", items = list } }))
    assert.equal(" a|>b", on.press("up ok up"))
    assert.equal(" a|>b", on.press("2"))
  end)

  it("takes a number from one limit to the other", function()
    local on =
      stage(ui.menu({ { "M", type = "number", value = 50, max = 55, step = 5, wrap = true } }))
    assert.matches("%[5%]", on.press("ok 3"))
    assert.matches("%[55%]", on.press("down down"))
  end)
end)

describe("a live limit", function()
  it("is asked at every key, and may not be known", function()
    local limit, item = nil, { "N", type = "number", value = 5 }
    function item.max()
      return limit
    end
    local on = stage(ui.menu({ item }))
    assert.matches("%[100%]", on.press("ok 200"))
    limit = 7
    assert.matches("%[7%]", on.press("ok"))
    assert.equal(5, item.value)
    assert.equal(">N             7", on.press("up ok"))
  end)
end)
