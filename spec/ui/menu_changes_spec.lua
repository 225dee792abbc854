-- Menus that the program changes while someone is using them.
local stage = require("spec.support.stage")
local ui = require("frontpanel.ui")

local ran

local function note(_, item)
  table.insert(ran, item[1])
end

local function action(label, fields)
  local item = fields or {}
  item[1], item.action = label, note
  return item
end

local function show(list)
  ran = {}
  local menu = ui.menu(list)
  return stage(menu, "size=16x4"), menu
end

describe("the focus", function()
  it("goes to what took its item's place on the glass", function()
    local paused = false
    local function toggle()
      paused = not paused
    end
    local function when(state)
      return function()
        return paused == state
      end
    end
    local on = show({
      { "Resume", action = toggle, hidden = when(false) },
      { "Pause", action = toggle, hidden = when(true) },
      action("Abort"),
    })
    assert.equal(">Resume| Abort", on.press("ok"))
    on.app:key("ok"):key("ok"):key("ok")
    assert.same({ ">Pause| Abort", {} }, { on.step(), ran })
  end)

  it("follows its item past an insertion or a removal, even before a drawing", function()
    local on, menu = show({ action("a"), action("b"), action("c") })
    on.press("down")
    table.insert(menu, 1, action("new"))
    assert.equal(" new| a|>b| c", on.press("ok"))
    table.remove(menu, 1)
    table.remove(menu, 1)
    assert.equal(">b| c", on.press("ok"))
    assert.same({ "b", "b" }, ran)
  end)

  it("follows an id or a label through a reload", function()
    for _, has_ids in ipairs({ true, false }) do
      local names = { "a", "b", "c" }
      local function list()
        local items = {}
        for i, name in ipairs(names) do
          items[i] = action(has_ids and name .. #names or name, { id = has_ids and name or nil })
        end
        return items
      end
      local on = show({ { "Sub", items = list } })
      on.press("ok down")
      table.remove(names, 1)
      on.app:reload()
      assert.equal(has_ids and ">b2| c2" or ">b| c", on.step())
    end
  end)
end)

describe("ok runs nothing", function()
  it("on an item that came into focus unseen", function()
    local on, menu = show({ action("Eject"), action("Power off") })
    menu[1].hidden = true
    on.app:key("ok"):key("ok")
    assert.same({ ">Power off", {} }, { on.step(), ran })
  end)

  it("after a move to a neighbour that has changed unseen", function()
    local on, menu = show({ action("a"), action("Eject"), action("Power off") })
    table.remove(menu, 2)
    on.app:key("down"):key("ok")
    assert.same({}, ran)
  end)

  it("in a list that was empty when it was drawn", function()
    local on, menu = show({})
    menu[1] = action("Power off")
    on.press("ok")
    assert.same({}, ran)
  end)
end)

describe("what an item opened", function()
  local OPENERS = {
    question = { { confirm = true, action = note }, "down" },
    edit = { { type = "number", value = 1, on_change = error }, "up" },
    submenu = { { items = { action("inner", { confirm = true }) } }, "ok down" },
    view = { { show = ui.menu({ action("inner") }) }, "" },
  }
  for name, opener in pairs(OPENERS) do
    for _, field in ipairs({ "hidden", "disabled" }) do
      local function open()
        local item = require("frontpanel.support.tables").merge(opener[1], { "It" })
        local state = {}
        item[field] = function()
          return state.set
        end
        local on = show({ item, action("Power off") })
        on.press("ok " .. opener[2])
        state.set = true
        return on
      end

      it(("takes no key once it is %s: a %s"):format(field, name), function()
        local on = open()
        on.app:key("ok"):key("ok")
        assert.same({ {}, {} }, { ran, on.errors })
      end)

      it(("closes within a second once it is %s: a %s"):format(field, name), function()
        assert.matches("Power off", open().pass(1.1)[1])
      end)
    end
  end
end)

describe("a reload", function()
  it("keeps an open edit, which stores into the new item", function()
    local made
    local function list()
      made = { "N", id = "n", type = "number", value = 1 }
      return { made }
    end
    local on = show({ { "Sub", items = list } })
    on.press("ok ok up")
    on.app:reload()
    on.press("ok")
    assert.equal(2, made.value)
  end)

  it("renews an open list of choices, and drops one that has gone", function()
    local choices = { "a", "b" }
    local item = { "C", value = "a" }
    function item.choices()
      return choices
    end
    local on = show({ item })
    on.press("ok down")
    choices = { "a", "c" }
    on.app:reload()
    assert.matches("%[a%]$", on.step())
    assert.matches("%[c%]$", on.press("down"))
  end)
end)
