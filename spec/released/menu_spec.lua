-- docs/widgets.md: the menu.
local rig = require("spec.released.rig")
local ui = require("frontpanel.ui")

-- A menu behind a page, and open.
local function opened(items, display_options)
  local page = ui.page({ ui.label({ text = "page" }), keys = { ok = ui.menu(items) } })
  local on = rig.stage(page, display_options)
  on.press("ok")
  return on
end

local function value_after(item, keys)
  local on = opened({ item })
  on.press(keys)
  assert.same({}, on.errors)
  return item.value
end

local function returning(value)
  return function()
    return value
  end
end

describe("released: a menu", function()
  it("looks as in the manual", function()
    opened({
      { "Brightness", type = "number", value = 75, min = 25, step = 25, unit = "%" },
      { "Band", choices = { "2.4 GHz", "5 GHz" }, value = "5 GHz" },
      { "Network", items = { { "Address", type = "ipv4", value = "192.168.1.1" } } },
      { "DHCP", type = "toggle", value = true },
      { "Reboot", confirm = true, action = print },
    }, "size=20x4").shows(
      ">Brightness     75%| Band         5 GHz| Network          →| DHCP            On↓"
    )
  end)

  it("shows its title on three rows or more", function()
    opened({ title = "Top", { "a" } }, "size=16x4").shows("      Top|>a")
    opened({ title = "Top", { "a" } }).shows(">a")
  end)

  it("moves by up, down and a turn", function()
    local on = opened({ { "a" }, { returning("b") }, { "c" }, { "d" } }, "size=8x2")
    assert.equal(" b     ↑|>c     ↓", on.press("down down"))
    assert.equal(">b     ↑| c     ↓", on.press("up"))
    assert.equal(" c     ↑|>d", on.press("2"))
  end)

  for _, key in ipairs({ "back", "long_ok", "left" }) do
    it("goes back by " .. key, function()
      local on = opened({ { "Sub", items = { { "inner" } } } })
      assert.equal(">inner", on.press("right"))
      assert.equal(">Sub           →", on.press(key))
      assert.equal("page", on.press(key))
    end)
  end

  it("skips what is hidden, and marks and refuses what is disabled", function()
    local on = opened({
      { "Gone", hidden = true },
      { "Too", hidden = returning(true) },
      { "Off", type = "toggle", value = false, disabled = true },
      { "Nor", action = error, disabled = returning(true) },
    })
    assert.equal("-Off         Off|", on.press("ok"):match("^.-|"))
    assert.matches("|%-Nor$", on.press("down ok"))
    assert.same({}, on.errors)
  end)
end)

describe("released: a menu's item", function()
  it("runs its action with the app and itself", function()
    local seen
    local function action(app, item)
      seen = { app = app, id = item.id }
    end
    local on = opened({ { "Run", id = "mine", action = action } })
    on.press("ok")
    assert.equal(on.app, seen.app)
    assert.equal("mine", seen.id)
  end)

  for question, confirm in pairs({ ["Reboot?"] = true, ["Sure?"] = "Sure?" }) do
    it("asks " .. question .. " first", function()
      local runs = 0
      local function action()
        runs = runs + 1
      end
      local on = opened({ { "Reboot", confirm = confirm, action = action } })
      assert.equal(question .. "|            [No]", on.press("ok"))
      on.press("ok ok down back")
      assert.equal(0, runs)
      on.press("ok down ok")
      assert.equal(1, runs)
    end)
  end

  it("makes its submenu on entry, and may go back", function()
    local name = "first"
    local function items()
      return { { name }, { "Back", type = "back" } }
    end
    local on = opened({ { "Sub", items = items } })
    assert.equal(">first| Back", on.press("ok"))
    assert.equal(">Sub           →", on.press("down ok"))
    name = "second"
    assert.equal(">second| Back", on.press("ok"))
  end)

  it("opens a widget", function()
    local on = opened({ { "About", show = ui.label({ text = "about" }) } })
    assert.same({ "about", ">About         →" }, { on.press("ok"), on.press("back") })
  end)

  it("shows a live value with its unit, or by its format", function()
    local load = 1
    local function current()
      return load
    end
    local function format(value)
      return "<" .. value .. ">"
    end
    local on =
      opened({ { "Load", value = current, unit = "%" }, { "As", value = 7, format = format } })
    load = 2
    on.pass(1.1)
    on.shows(">Load         2%| As          <7>")
  end)

  it("toggles", function()
    local item = { "DHCP", type = "toggle", value = true }
    assert.equal(">DHCP        Off", opened({ item }).press("ok"))
    assert.is_false(item.value)
  end)

  it("chooses from a list, or from a function's", function()
    assert.equal("c", value_after({ "C", choices = { "a", "b", "c" }, value = "b" }, "ok down ok"))
    assert.equal(
      "b",
      value_after({ "C", choices = returning({ "a", "b" }), value = "a" }, "ok 1 ok")
    )
  end)

  it("edits a number by every key, from 0 to 100 by default", function()
    for keys, value in pairs({
      up = 51,
      down = 49,
      right = 51,
      left = 49,
      ["3"] = 53,
      ["99"] = 100,
      ["-99"] = 0,
    }) do
      assert.equal(value, value_after({ "N", type = "number", value = 50 }, "ok " .. keys .. " ok"))
    end
  end)

  it("edits a number by its step, within its limits", function()
    local on =
      opened({ { "N", type = "number", value = 0, min = -10, max = 200, step = 5, unit = "%" } })
    assert.equal("N|            [5%]", on.press("ok up"))
    assert.equal("N|          [-10%]", on.press("-9"))
    assert.equal(">N          200%", on.press("99 ok"))
  end)

  it("edits an address, an octet at a time", function()
    local item = { "IP", type = "ipv4", value = "10.0.0.1" }
    assert.equal("11.1.0.4", value_after(item, "ok up right right left up ok ok 3 ok"))
  end)

  it("edits a text, with marks that end it and rub out", function()
    local on = opened({ { "Host name", type = "text", value = "attic" } })
    assert.equal("Host name|attic↵", on.press("ok ok ok ok ok ok"))
    assert.equal("Host name|attic←", on.press("down"))
    assert.equal(
      "bttic",
      value_after({ "T", type = "text", value = "attic" }, "ok up ok ok ok ok ok ok")
    )
    assert.equal("a", value_after({ "T", type = "text", value = "ab" }, "ok ok ok down ok ok"))
  end)

  it("keeps a text to its alphabet and its length", function()
    local item = { "T", type = "text", value = "xx", alphabet = "xż", max_length = 2 }
    assert.equal("żż", value_after(item, "ok up ok up ok up up ok"))
  end)

  it("calls on_step during an edit, and on_change when it is accepted", function()
    local calls, item = {}, { "N", type = "number", value = 5 }
    for _, name in ipairs({ "on_step", "on_change" }) do
      item[name] = function(value, same)
        calls[#calls + 1] = same == item and name .. " " .. value
      end
    end
    assert.equal(6, value_after(item, "ok up ok ok up back ok down long_ok"))
    assert.equal(
      "on_step 6, on_change 6, on_step 7, on_step 6, on_step 5, on_step 6",
      table.concat(calls, ", ")
    )
  end)

  it("leaves storing to the program when its value is a function", function()
    local value, changed = returning(5), nil
    local function on_change(new)
      changed = new
    end
    local item = { "N", type = "number", value = value, on_change = on_change }
    assert.equal(value, value_after(item, "ok up ok"))
    assert.equal(6, changed)
  end)
end)
