local panel = require("spec.support.panel")
local stage = require("spec.support.stage")
local ui = require("frontpanel.ui")

local function on_page(size)
  return stage(ui.label({ text = "page" }), { size = size or "16x2" })
end

-- Calls a dialog in a task. The result's `got` holds what it gave, once it has.
local function asking(on, method, ...)
  local arguments, asked = { ... }, {}
  asked.task = on.app:task(function(app)
    asked.got = { app[method](app, arguments[1], arguments[2], arguments[3]) }
  end)
  on.step()
  return asked
end

for _, size in ipairs({ "8x1", "8x2", "16x1", "16x2", "20x4", "40x4" }) do
  for hands, keys in pairs({
    buttons = { on = "down", more = "up", back = "long_ok" },
    ["a knob"] = { on = "1", more = "1", back = "long_ok" },
    ["two buttons"] = { on = "next", more = "next", back = "long_ok" },
  }) do
    it(("dialogs are read and answered on %s with %s"):format(size, hands), function()
      local on = on_page(size)
      for _, case in ipairs({
        { "confirm", "Sure?", nil, keys.on, "Yes", { true }, { false } },
        { "choose", "Sure?", { "one", "two" }, keys.on, "two", { "two", 2 }, {} },
        { "ask", { "Sure?", type = "number", min = 7 }, nil, keys.more, "8", { 8 }, {} },
      }) do
        local asked = asking(on, case[1], case[2], case[3])
        assert.matches("Sure?", on.step(), 1, true)
        assert.matches(case[5], on.press(case[4]))
        assert.same({ "page", case[6] }, { on.press("ok"), asked.got })
        asked = asking(on, case[1], case[2], case[3])
        assert.same({ "page", case[7] }, { on.press(case[4] .. " " .. keys.back), asked.got })
        asked = asking(on, case[1], case[2], case[3])
        assert.same({ "page", case[7] }, { table.remove(on.pass(61)), asked.got })
      end
      assert.same({}, on.errors)
    end)
  end

  it("a long task's text and its progress are seen on " .. size, function()
    local on = on_page(size)
    asking(on, "busy", "Fetching all", function(progress)
      on.app:sleep(6)
      progress(1)
      on.app:sleep(1)
    end)
    local screens = on.step() .. table.concat(on.pass(8), "\n")
    assert.matches("Fetch.*all.*█.*\npage$", screens)
    assert.matches("/", screens)
  end)
end

describe("confirm", function()
  it("starts on No", function()
    local on = on_page()
    local asked = asking(on, "confirm", "Erase?")
    on.shows("Erase?|            [No]")
    on.press("ok")
    assert.same({ false }, asked.got)
  end)
end)

describe("choose", function()
  it("tells equal entries apart, and gives a table back as it is", function()
    for _, size in ipairs({ "16x2", "20x4" }) do
      local on, list = on_page(size), { { name = "home" }, { name = "home" } }
      local asked = asking(on, "choose", "Net", list)
      assert.matches("home", on.step())
      on.press("down ok")
      assert.equal(list[2], asked.got[1])
    end
  end)

  it("says that a list is empty, and gives nil", function()
    local on = on_page("20x4")
    local asked = asking(on, "choose", "Net", {})
    assert.matches("Net.*%(empty%)", on.step())
    assert.same({ "page", {} }, { on.press("ok"), asked.got })
  end)
end)

describe("ask", function()
  it("gives what it shows when only ok is pressed, and leaves the item alone", function()
    for value, case in pairs({
      [3] = { { type = "number", min = 3 }, 1 },
      [210] = { { type = "number", value = 210 }, 1 },
      a = { { choices = { "a", "b" } }, 1 },
      [""] = { { type = "text" }, 1 },
      [false] = { { type = "toggle" }, 1 },
      ["00:00"] = { { type = "time" }, 2 },
      ["0.0.0.0"] = { { type = "ipv4" }, 4 },
      ["0000"] = { { type = "pin", value = "1234" }, 4 },
    }) do
      local on, item = on_page(), case[1]
      local before = item.value
      item[1] = "It"
      local asked = asking(on, "ask", item)
      on.press(("ok "):rep(case[2]))
      assert.same({ { value }, before }, { asked.got, item.value })
    end
  end)

  it("names what is misused, and where it may be called", function()
    local app = on_page().app
    panel.raises("an item that can be edited", app.ask, app, { "Name" })
    panel.raises("unknown type 'numbr'", app.ask, app, { "N", type = "numbr" })
    panel.raises("inside app:task", app.confirm, app, "Sure?")
    panel.raises("unknown field 'cancle'", app.busy, app, "x", print, { cancle = true })
  end)

  it("raises in its task if the editor cannot open, and leaves the way free", function()
    local on = on_page()
    asking(on, "ask", { "N", type = "number", value = error })
    assert.equal(1, #on.errors)
    local asked = asking(on, "confirm", "Next?")
    on.press("down ok")
    assert.same({ true }, asked.got)
  end)
end)

describe("two tasks that ask at once", function()
  it("each get their own answer, in turn", function()
    local on = on_page()
    local first = asking(on, "confirm", "First?")
    on.press("down")
    local second = asking(on, "choose", "Second", { "x", "y" })
    assert.matches("^First.*Yes", on.step())
    assert.matches("^Second", on.press("ok"))
    assert.same({ "page", { true }, { "y", 2 } }, { on.press("down ok"), first.got, second.got })
  end)

  it("each get their whole idle time", function()
    local on = on_page()
    asking(on, "confirm", "First?")
    asking(on, "confirm", "Second?")
    assert.same({ "Second?|            [No]" }, on.pass(119))
    assert.same({ "page" }, on.pass(2))
  end)

  it("take their questions with them when they are cancelled, previews too", function()
    local on, level = on_page(), nil
    local function preview(value)
      level = value
    end
    local first = asking(on, "ask", { "N", type = "number", value = 5, on_step = preview })
    local second, third = asking(on, "confirm", "Second?"), asking(on, "confirm", "Third?")
    on.press("up")
    second.task:cancel()
    first.task:cancel()
    assert.same({ "Third?", 5 }, { on.step():match("^[^|]*"), level })
    on.app:close()
    assert.same({}, { first.got, second.got, third.got })
  end)
end)

describe("busy", function()
  local function slow(on, seconds)
    return function()
      on.app:sleep(seconds)
      on.finished = true
      return "a", nil, "c"
    end
  end

  it("gives all its function's results, and outlasts keys and idleness", function()
    local on = on_page()
    local asked = asking(on, "busy", "Wait", slow(on, 100))
    assert.matches("Wait", on.press("back long_ok left ok 1"))
    on.pass(99)
    assert.is_nil(asked.got)
    assert.same({ "page", { "a", nil, "c" } }, { table.remove(on.pass(2)), asked.got })
  end)

  it("is cancelled by back if it allows that, and with its task", function()
    local on = on_page()
    local asked = asking(on, "busy", "Wait", slow(on, 5), { cancel = true })
    assert.same({ "page", {} }, { on.press("back"), asked.got })
    asking(on, "busy", "Wait", slow(on, 5)).task:cancel()
    assert.same({ "page", {} }, { on.step(), on.pass(9) })
    assert.is_nil(on.finished)
  end)

  it("is on the glass before a function that never waits", function()
    local on = on_page()
    local asked = asking(on, "busy", "Wait", function()
      return panel.text(on.sim)
    end)
    assert.matches("Wait", asked.got[1])
    on.shows("page")
  end)

  it("lies under a question, its own function's or another task's", function()
    local on = on_page()
    local asked = asking(on, "confirm", "Other?")
    asking(on, "busy", "Wait", function()
      on.app:confirm("Own?")
      on.app:sleep(1)
    end)
    assert.matches("^Other", on.step())
    assert.matches("^Own", on.press("down ok"))
    assert.same({ "Wait", { true } }, { on.press("ok"):match("%a+"), asked.got })
  end)

  it("ends its caller with its function's error", function()
    local on = on_page()
    local asked = asking(on, "busy", "Wait", function()
      on.app:sleep(1)
      error("broke")
    end)
    assert.equal("page", table.remove(on.pass(5)))
    assert.same({ 1, nil }, { #on.errors, asked.got })
    assert.matches(on.errors[1]:match("dialogs_spec.lua:%d+"), on.app:traceback(), 1, true)
  end)
end)

describe("a notice that stays", function()
  it("outlasts idleness, and shows all its screenfuls round and round", function()
    local on = on_page("8x1")
    on.app:notify("Disk is failing", false)
    assert.equal("Disk is", on.step())
    assert.equal(40, #on.pass(120))
    assert.equal("page", on.press("ok"))
  end)

  it("needs no wake-ups, and goes on dismiss", function()
    local on = on_page()
    on.app:notify("Hot", false)
    on.step()
    on.pass(29)
    on.app:dismiss()
    assert.same({ "page", 0 }, { on.step(), on.wakes })
  end)
end)
