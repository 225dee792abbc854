local panel = require("spec.support.panel")
local stage = require("spec.support.stage")
local ui = require("frontpanel.ui")

-- A menu behind a page, and open.
local function opened(items, size)
  local on = stage(ui.page({ ui.label({ text = "page" }), keys = { ok = ui.menu(items) } }), size)
  on.press("ok")
  return on
end

local function recorder(item)
  local log = {}
  for _, name in ipairs({ "on_change", "on_step" }) do
    item[name] = function(value)
      log[#log + 1] = name:sub(4)
        .. " "
        .. require("frontpanel.support.cells").show(value or "false")
    end
  end
  return log
end

describe("a menu", function()
  it("scrolls with marks, stops at its ends, and gives the page back", function()
    local on = opened({ { "a" }, { "b" }, { "c" }, { "d" } }, "size=8x2")
    on.shows(">a| b     ↓")
    assert.equal(" b     ↑|>c     ↓", on.press("up down down"))
    assert.equal(" c     ↑|>d", on.press("5"))
    assert.equal(">c     ↑| d", on.press("up"))
    assert.equal("page", on.press("back"))
    assert.equal(">a| b     ↓", on.press("ok"))
  end)

  it("runs an action, and asks first where it should", function()
    local runs = 0
    local function run()
      runs = runs + 1
    end
    local on = opened({ { "Now", action = run }, { "Reboot", confirm = true, action = run } })
    on.press("right ok")
    assert.equal(1, runs)
    assert.equal("Reboot?|            [No]", on.press("down ok"))
    on.press("ok ok down back")
    assert.equal(1, runs)
    on.press("ok down ok")
    assert.equal(2, runs)
  end)

  it("has submenus, fixed or made on entry, and titles", function()
    local made = 0
    local function make()
      made = made + 1
      return { { "Made", value = made }, { "Back", type = "back" } }
    end
    local on =
      opened({ title = "Top", { "Fixed", items = { { "Live", items = make } } } }, "size=10x4")
    on.shows("   Top|>Fixed   →")
    assert.equal("   Live|>Made    1| Back", on.press("ok right"))
    assert.equal("   Live|>Made    2| Back", on.press("down ok ok"))
    assert.equal("page", on.press("left back long_ok"))
  end)

  it("opens a widget from an item", function()
    local on = opened({ { "About", show = ui.label({ text = "v1" }) } })
    assert.equal("v1", on.press("ok"))
    assert.equal(">About         →", on.press("back"))
  end)

  it("shows live values, skips hidden items and will not run disabled ones", function()
    local state = { load = 1, hide = true }
    local function get(name)
      return function()
        return state[name]
      end
    end
    local on = opened({
      { "Load", value = get("load"), unit = "%" },
      { "Secret", hidden = get("hide") },
      { "Off", type = "toggle", disabled = true },
    })
    assert.equal(" Load         1%|-Off         Off", on.press("down ok"))
    state.load, state.hide = 2, false
    on.pass(1)
    assert.equal(">Load        2%| Secret        ↓", on.press("up up"))
  end)

  it("toggles at once", function()
    local item = { "DHCP", type = "toggle", value = true }
    local log = recorder(item)
    assert.equal(">DHCP        Off", opened({ item }).press("ok"))
    assert.same({ false, { "change false" } }, { item.value, log })
  end)

  it("edits a number, with on_step on the way and on_change at the end", function()
    local item =
      { "Gain", type = "number", value = 0.2, min = -1, max = 0.4, step = 0.1, unit = " dB" }
    local log, on = recorder(item), opened({ item })
    assert.equal("Gain|        [0.4 dB]", on.press("ok up right up"))
    assert.equal(">Gain     0.0 dB", on.press("-3 down ok"))
    assert.same({ "step 0.3", "step 0.4", "step 0.1", "step 0", "change 0" }, log)
  end)

  it("edits a choice, an address and a text", function()
    local choice = { "Band", choices = { "2G", "5G", "6G" }, value = "5G" }
    local address = { "IP", type = "ipv4", value = "10.0.0.255" }
    local name = { "Name", type = "text", value = "Łb", alphabet = "abc", max_length = 3 }
    local on = opened({ choice, address, name }, "size=8x2")
    on.press("ok down down ok down")
    assert.equal("IP|10.0.0.…", on.press("ok"))
    assert.equal("IP|…0.255.0", on.press("ok ok down ok up"))
    assert.is_true(on.sim:cell(2, 8).cursor)
    assert.equal("Name|Łc↵", on.press("ok down ok ok up ok"))
    assert.equal("Name|Łca←", on.press("up ok up"))
    on.press("ok 2 ok ok")
    assert.same({ "2G", "10.0.255.0", "Łcb" }, { choice.value, address.value, name.value })
    assert.equal("off", on.sim:state().cursor)
  end)

  it("can be worked with a knob and its button alone", function()
    local item = { "N", type = "number", value = 5 }
    local on = opened({ { "x" }, { "Sub", items = { item } } })
    assert.equal("page", on.press("1 ok ok 3 ok ok 9 long_ok long_ok long_ok"))
    assert.equal(8, item.value)
  end)

  it("scrolls only the focused label, of 30 characters", function()
    local on =
      opened({ { "The first label, thirty chars." }, { "The other label, thirty chars." } })
    local screens = on.pass(6)
    assert.equal(15, #screens)
    assert.equal(">, thirty chars.| The other label", screens[15])
    for _, screen in ipairs(screens) do
      assert.matches("| The other label$", screen)
    end
  end)

  local EDITS = {
    number = { type = "number", value = 7 },
    choice = { choices = { "p", "q" }, value = "p" },
    text = { type = "text", value = "abc" },
    ipv4 = { type = "ipv4", value = "1.2.3.4" },
  }
  for kind, fields in pairs(EDITS) do
    for _, way in ipairs({ "back", "the idle timeout" }) do
      it(("keeps a %s unchanged after %s, and still works"):format(kind, way), function()
        local item = require("frontpanel.support.tables").merge(fields, { "It" })
        local log, on = recorder(item), opened({ { "Sub", items = { item } } })
        local listed = on.press("ok")
        on.press("ok up")
        if way == "back" then
          assert.equal(listed, on.press("back"))
        else
          assert.same({ "page" }, on.pass(61))
          assert.equal(listed, on.press("ok ok"))
        end
        assert.same({ 2, "step " .. fields.value, fields.value }, { #log, log[2], item.value })
        on.press("ok up" .. (" ok"):rep(fields.choices and 1 or kind == "number" and 1 or 4))
        assert.not_equal(fields.value, item.value)
      end)
    end
  end

  it("marks the item whose callback or value fails, and carries on", function()
    local failing = { "Set", type = "toggle", value = false, on_change = error }
    local on = opened({
      failing,
      {
        "Get",
        value = function()
          error("no sensor")
        end,
      },
    })
    assert.equal(">!error| !error", on.press("ok"))
    assert.is_false(failing.value)
    on.pass(5)
    on.shows(">Set         Off| !error")
    assert.equal(2, #on.errors)
  end)

  it("names the item that is wrong", function()
    panel.raises(
      "item 'A': unknown field 'acton'; did you mean 'action'?",
      ui.menu,
      { { "A", acton = print } }
    )
    panel.raises(
      "item 'B': unknown type 'numbr'",
      ui.menu,
      { { "A", items = { { "B", type = "numbr" } } } }
    )
    panel.raises("min is for an item that can be edited", ui.menu, { { "A", min = 1 } })
    panel.raises("min is above max", ui.menu, { { "A", type = "number", min = 500 } })
    panel.raises("an address such as", ui.menu, { { "A", type = "ipv4", value = "1.2.3.256" } })
    panel.raises("item 1: give a table", ui.menu, { "A" })
  end)
end)
