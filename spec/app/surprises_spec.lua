-- A key is for what the user saw, whatever the program has done since.
local stage = require("spec.support.stage")
local ui = require("frontpanel.ui")

local function label(text)
  return ui.label({ text = text })
end

local function counter()
  local count = { runs = 0 }
  function count.run()
    count.runs = count.runs + 1
  end
  return count
end

describe("a push", function()
  it("starts the idle time again", function()
    local on = stage(label("page"))
    on.press("down")
    on.pass(59)
    on.app:push(label("pushed"))
    on.step()
    assert.same({}, on.pass(59))
    assert.same({ "page" }, on.pass(2))
  end)

  it("wakes a dark panel, and the next key then acts", function()
    local on = stage(label("page"), "i2c=1 dim_after=5")
    on.pass(6)
    on.app:push(label("pushed"))
    on.step()
    assert.equal(100, on.sim:state().brightness)
    assert.equal("page", on.press("back"))
  end)

  it("does not get the press that was meant for what it covers", function()
    local count, on = counter(), stage(label("page"))
    on.app:push(ui.menu({ { "Erase", action = count.run } }))
    on.emit("ok")
    assert.equal(0, count.runs)
    on.step()
    on.emit("ok")
    assert.equal(1, count.runs)
  end)
end)

describe("a widget", function()
  it("that hides unseen leaves its key to nobody", function()
    local count, menu = counter(), ui.menu({ { "Pause" } })
    local on = stage(ui.page({ menu, keys = { ok = count.run } }))
    menu.hidden = true
    on.press("ok")
    assert.equal(0, count.runs)
    on.press("ok")
    assert.equal(1, count.runs)
  end)

  it("that appears unseen takes no key", function()
    local count = counter()
    local menu = ui.menu({ hidden = true, { "Erase", action = count.run } })
    local on = stage(ui.page({ menu }))
    menu.hidden = false
    assert.same({ ">Erase", 0 }, { on.press("ok"), count.runs })
  end)

  it("that a key shows takes the next key of the burst", function()
    local count = counter()
    local menu = ui.menu({ hidden = true, { "Erase", action = count.run } })
    local function reveal()
      menu.hidden = false
    end
    stage(ui.page({ menu, keys = { down = reveal } })).app:key("down"):key("ok")
    assert.equal(1, count.runs)
  end)

  it("that hides closes its edit", function()
    local menu = ui.menu({ { "N", type = "number", value = 1 } })
    local on = stage(ui.page({ menu }))
    on.press("ok up")
    menu.hidden = true
    on.step()
    menu.hidden = false
    assert.equal(">N             1", on.step())
  end)

  it("that hides closes what it opened, however deep it lies", function()
    local locked = false
    local inner = ui.page({ keys = { ok = label("opened") } })
    local function is_locked()
      return locked
    end
    local on = stage(ui.page({ label("page"), ui.page({ inner, hidden = is_locked }) }))
    assert.equal("opened", on.press("ok"))
    locked = true
    assert.same({ "page" }, on.pass(1.1))
  end)
end)
