local panel = require("spec.support.panel")
local stage = require("spec.support.stage")
local ui = require("frontpanel.ui")

local function editing(item, options)
  item[1] = "It"
  local on = stage(ui.menu({ item }), nil, options)
  on.press("ok")
  return on
end

describe("a time", function()
  it("is edited from left to right, each part wrapping by itself", function()
    local item = { type = "time", value = "23:00" }
    local on = editing(item)
    assert.equal("It|00:59", on.press("up ok down"))
    assert.same({ 2, 5 }, { on.lcd:position() })
    assert.same({ ">It        00:59", "00:59" }, { on.press("ok"), item.value })
  end)
end)

describe("a date", function()
  it("never has a day that its month lacks", function()
    assert.equal("It|2024-02-29", editing({ type = "date", value = "2024-01-31" }).press("ok up"))
    assert.equal("It|2100-02-28", editing({ type = "date", value = "2024-02-29" }).press("76"))
    assert.equal(
      "It|2026-04-01",
      editing({ type = "date", value = "2026-04-30" }).press("ok ok up")
    )
    assert.equal("It|2026-01-15", editing({ type = "date", value = "2026-12-15" }).press("ok up"))
  end)

  it("or a time that cannot be is refused when the menu is made", function()
    panel.raises("a date such as", ui.menu, { { "D", type = "date", value = "2026-02-29" } })
    panel.raises("a date such as", ui.menu, { { "D", type = "date", value = "2026-13-01" } })
    panel.raises("a time such as", ui.menu, { { "T", type = "time", value = "24:00" } })
  end)
end)

describe("a PIN", function()
  it("starts at zeros, and shows only the digit being chosen", function()
    local item = { type = "pin", length = 3, value = "555" }
    local on = editing(item)
    on.shows("It|0**")
    assert.equal("It|*9*", on.press("ok down"))
    assert.same({ ">It          ***", "090" }, { on.press("ok ok"), item.value })
  end)

  it("that is stored cannot be had by only pressing ok", function()
    local on = editing({ type = "pin", value = "1234", on_change = error })
    on.press("ok ok ok ok")
    assert.same({}, on.errors)
  end)

  it("may be all zeros", function()
    local item = { type = "pin" }
    editing(item).press("ok ok ok ok")
    assert.equal("0000", item.value)
  end)
end)

describe("a secret", function()
  it("is masked in the edit and in the list, whatever its format", function()
    local on = editing({ type = "text", secret = true, value = "abc", format = tostring })
    assert.equal("It|*b*", on.press("ok"))
    assert.equal(">It          ***", on.press("back"))
  end)

  for _, callback in ipairs({ "on_change", "on_step", "validate" }) do
    it("is taken out of an error from " .. callback, function()
      local item = { type = "text", secret = true, value = "p%w.d" }
      item[callback] = function(value)
        error("bad key " .. value, 0)
      end
      local on = editing(item)
      on.press("up ok ok ok ok ok ok")
      assert.same({ "bad key ***" }, on.errors)
    end)
  end

  it("is taken out of an error before its item has ever been drawn", function()
    local key = { "Key", type = "text", secret = true, value = "hunter2" }
    local function join()
      error("bad key " .. key.value, 0)
    end
    local function made()
      return { { "Join", action = join }, { "b" }, { "c" }, key }
    end
    for keys, menu in pairs({
      ["ok"] = { { "Join", action = join }, { "Sub", items = { key } } },
      ["ok ok"] = { { "Made", items = made } },
    }) do
      local on = stage(ui.menu(menu))
      on.press(keys)
      assert.same({ "bad key ***" }, on.errors)
    end
  end)

  it("is taken out of what a strict app raises", function()
    local on = editing({ type = "pin", length = 2, on_change = error }, { strict = true })
    on.app:turn(4):key("ok"):turn(2):key("ok")
    assert.not_matches("42$", select(2, pcall(on.step)))
  end)

  it("is not in the words for a wrong item", function()
    local _, message = pcall(ui.menu, { { "PIN", type = "pin", value = "98765" } })
    assert.matches("as many digits as length", message)
    assert.not_matches("98765", message)
  end)
end)

describe("validate", function()
  local function is_even(value)
    return value % 2 == 0, "Even, please"
  end

  it("shows its message, and keeps the edit open", function()
    local item = { type = "number", value = 2, validate = is_even }
    local on = editing(item)
    assert.equal("  Even, please", on.press("up ok"))
    assert.same({ "It|             [3]", 2 }, { on.press("ok"), item.value })
    assert.equal(">It            4", on.press("up ok"))
  end)

  it("objects with a nil, but not with nothing", function()
    local function digits(value)
      return value:match("^%d+$")
    end
    assert.matches(
      "Not allowed",
      editing({ type = "text", value = "a", validate = digits }).press("ok ok")
    )
    assert.matches(
      "^>",
      editing({ type = "time", value = "1:00", validate = function() end }).press("ok ok")
    )
  end)

  it("sends a PIN back to its start, and holds a toggle", function()
    local function never()
      return false, "No"
    end
    assert.equal(
      "It|0*",
      editing({ type = "pin", length = 2, validate = never }).press("up ok ok ok")
    )
    assert.equal(">It          Off", editing({ type = "toggle", validate = never }).press("ok"))
  end)

  it("leaves a PIN as it was if only ok follows a refusal", function()
    local previews = {}
    local item = { type = "pin", length = 2, value = "42" }
    function item.validate(value)
      return value ~= "10"
    end
    function item.on_step(value)
      table.insert(previews, value)
    end
    assert.matches("^>It", editing(item).press("up ok ok ok ok ok"))
    assert.same({ "42", { "10", "42" } }, { item.value, previews })
  end)

  it("does not switch a toggle that was disabled or hidden while it waited", function()
    for field, expected in pairs({ disabled = false, hidden = false, id = true }) do
      local item, on = { "It", type = "toggle", value = false }, nil
      function item.validate()
        on.app:sleep(1)
      end
      on = stage(ui.menu({ item }))
      on.press("ok")
      item[field] = true
      on.pass(2)
      assert.equal(expected, item.value)
    end
  end)

  it("stores no number that a live limit passed while it waited", function()
    local most, on = 10, nil
    local item = { type = "number", value = 2 }
    function item.max()
      return most
    end
    function item.validate()
      on.app:sleep(1)
    end
    on = editing(item)
    on.press("6 ok")
    most = 5
    on.pass(2)
    assert.same({ "It|             [5]", 2 }, { on.step(), item.value })
    on.press("ok")
    on.pass(2)
    assert.equal(5, item.value)
  end)

  it("may wait, while only back counts", function()
    for keys, stored in pairs({ ["up ok"] = 3, back = 2 }) do
      local item, on = { type = "number", value = 2 }, nil
      function item.validate()
        on.app:sleep(1)
      end
      on = editing(item)
      on.press("up ok " .. keys)
      on.pass(2)
      assert.equal(stored, item.value)
    end
  end)
end)
