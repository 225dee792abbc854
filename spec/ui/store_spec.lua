local panel = require("spec.support.panel")
local shell = require("spec.support.shell")
local stage = require("spec.support.stage")
local tables = require("frontpanel.support.tables")
local ui = require("frontpanel.ui")

local HEADING = "# frontpanel settings, format 1\n"

local function toggle(id, more)
  return tables.merge({ id:upper(), id = id, type = "toggle", value = false }, more or {})
end

describe("a menu's store", function()
  local path, told, stderr
  before_each(function()
    path, told, stderr = shell.path("settings"), {}, io.stderr
    rawset(io, "stderr", {
      write = function(_, ...)
        table.insert(told, table.concat({ ... }))
      end,
    })
  end)
  after_each(function()
    rawset(io, "stderr", stderr)
  end)

  local function menu(...)
    return ui.menu({ store = path, ... })
  end

  local function saved()
    return (shell.read(path):gsub("^" .. HEADING, ""))
  end

  it("brings an edit of each kind back after a restart", function()
    for keys, item in pairs({
      ["ok"] = { type = "toggle", value = true },
      ["ok down ok"] = { choices = { true, false }, value = true },
      ["ok 2 ok"] = { choices = { "a", 6, "6" }, value = "a" },
      ["ok 3 ok"] = { type = "number", value = 0, step = 0.1 },
      ["ok 1 ok ok"] = { type = "text", value = "a" },
      ["ok ok ok ok 1 ok"] = { type = "pin" },
      ["ok 1 ok ok ok ok"] = { type = "ipv4", value = "9.0.0.1" },
      ["ok -1 ok ok"] = { type = "time", value = "00:00" },
      ["ok 1 ok ok ok"] = { type = "date", value = "2028-02-29" },
    }) do
      os.remove(path)
      local edited = tables.merge(item, { "X", id = "x" })
      stage(menu(edited)).press(keys)
      assert.are_not.equal(item.value, edited.value)
      assert.equal(edited.value, menu(tables.merge(item, { "X", id = "x" }))[1].value)
    end
    assert.same({}, told)
  end)

  it("loads submenus at once, and calls nothing", function()
    shell.write(path, "a = on\nc = 6\nn = 500\nf = true\n")
    local a, live =
      toggle("a", { on_change = error, validate = error }), toggle("f", { value = error })
    local c = { "C", id = "c", choices = error }
    local n = { "N", id = "n", type = "number", max = error }
    menu({ "Sub", items = { { "Deep", items = { a, c } }, n } }, live, { "Made", items = error })
    assert.same({ true, 6, 500, error }, { a.value, c.value, n.value, live.value })
  end)

  it("loads a list whenever it is made, and items that are inserted", function()
    shell.write(path, "a = true\nb = true\n")
    local made = menu({
      "Sub",
      items = function()
        return { toggle("a") }
      end,
    })
    local on = stage(made)
    assert.matches("A +On", on.press("ok"))
    on.press("ok")
    on.app:reload()
    assert.matches("A +Off", on.step())
    table.insert(made, toggle("b"))
    assert.matches("B +On", on.press("back"))
    assert.same({}, on.errors)
  end)

  it("never shows the default of an item that took another's place", function()
    shell.write(path, "c = true\nd = true\n")
    local made = menu(toggle("a"), toggle("b"), toggle("x"), toggle("y"))
    local on = stage(made, { size = "16x2" })
    made[2], made[4] = toggle("c"), toggle("d")
    assert.matches("C +On", on.step())
    made[2].hidden, made[3].hidden = true, true
    assert.matches("D +On", on.step())
  end)

  it("gives an edit to the other lists with that id, also where they are kept", function()
    local function kept()
      local list = { { "N", id = "n", type = "number", value = 1 } }
      return function()
        return list
      end
    end
    local on = stage(menu({ "A", items = kept() }, { "B", items = kept() }))
    assert.matches("N +2", on.press("down ok back up ok ok up ok back down ok"))
    on.press("ok ok")
    assert.equal("n = 2\n", saved())
  end)

  it("shows the old value again if on_change fails after its list was made anew", function()
    local on
    local function on_change()
      on.app:sleep(1)
      error("no")
    end
    on = stage(menu({
      "Sub",
      items = function()
        return { toggle("a", { on_change = on_change }) }
      end,
    }))
    on.press("ok ok")
    on.app:reload()
    assert.matches("A +On", on.step())
    on.pass(9)
    assert.matches("A +Off", on.step())
  end)

  it("writes nothing for a cancelled or unchanged edit, or an item with no id", function()
    local on = stage(menu({ "N", id = "n", type = "number", value = 5 }, { "T", type = "toggle" }))
    on.press("ok up back ok ok ok up down ok down ok")
    assert.is_nil(shell.read(path))
    shell.write(path, "n=5.0")
    on.press("up ok ok")
    assert.equal("n=5.0", shell.read(path))
  end)

  it("saves before on_change, and saves the old value if that fails", function()
    local seen
    local function on_change()
      seen = saved()
      error("no")
    end
    stage(menu(toggle("a", { on_change = on_change }))).press("ok")
    assert.same({ "a = true\n", "a = false\n" }, { seen, saved() })
  end)

  it("removes the line again if on_change fails for an item that had no value", function()
    stage(menu({ "A", id = "a", type = "toggle", on_change = error })).press("ok")
    assert.equal("", saved())
  end)

  it("keeps what a hand and another menu have changed meanwhile", function()
    local first, second = stage(menu(toggle("a"), toggle("b"))), stage(menu(toggle("c")))
    first.press("down ok")
    shell.write(path, "# mine\nb = off\nnot a setting\n")
    second.press("ok")
    first.press("up ok")
    assert.equal("# mine\nb = off\nnot a setting\nc = true\na = true\n", saved())
  end)

  it("keeps the default for a value that does not fit, and says so once", function()
    for text, item in pairs({
      maybe = { type = "toggle", value = true },
      gone = { choices = { "a" }, value = "a" },
      ["101"] = { type = "number", value = 1 },
      ["1,5"] = { type = "number", value = 1 },
      long = { type = "text", value = "a", max_length = 3 },
      xyz = { type = "text", value = "a", alphabet = "abc" },
      ["1.2.3.256"] = { type = "ipv4" },
      ["12345"] = { type = "pin" },
      ["24:00"] = { type = "time" },
      ["2027-02-29"] = { type = "date" },
    }) do
      told = {}
      shell.write(path, "a = true\nx = " .. text)
      local made = menu(tables.merge(item, { "X", id = "x" }), toggle("a"))
      assert.same({ item.value, true, 1 }, { made[1].value, made[2].value, #told })
      assert.matches("line 2: 'X' must be ", told[1])
      stage(made).press("down ok")
      assert.equal("a = false\nx = " .. text, saved())
    end
  end)

  it("gives a time or a date from a hand its usual form", function()
    shell.write(path, "t = 7:30\nd = 2027-1-2\n")
    local made = menu({ "T", id = "t", type = "time" }, { "D", id = "d", type = "date" })
    assert.same({ "07:30", "2027-01-02" }, { made[1].value, made[2].value })
  end)

  it("tells of all damage in one line, which holds no secret", function()
    shell.write(path, 'key = "hunter2\nhunter2\npin = hunter2\n')
    menu({ "Key", id = "key", type = "text", secret = true }, { "PIN", id = "pin", type = "pin" })
    assert.equal(1, #told)
    assert.matches("line 1 and 1 more are damaged.*line 3: 'PIN' must be 4 digits", told[1])
    assert.not_matches("hunter2", told[1])
  end)

  it("is private if it stores a secret", function()
    shell.run("chmod 644 " .. shell.write(path, "pin = 1234\n"))
    stage(menu(toggle("a"), { "PIN", id = "pin", type = "pin" })).press("ok")
    assert.equal("600\n", shell.run("stat -c %a " .. path).out)
  end)

  it("reports a failed save, goes on with the value, and saves it with the next", function()
    local newer, changed = "# frontpanel settings, format 2\nb = true\n", nil
    shell.write(path, newer)
    local function on_change(value)
      changed = value
    end
    local made = menu(toggle("a", { on_change = on_change }), toggle("b"))
    assert.matches("needs a newer frontpanel", told[1])
    local on = stage(made)
    on.press("ok")
    assert.matches("^cannot save the settings in ", on.errors[1])
    assert.same({ true, true, newer }, { changed, made[1].value, shell.read(path) })
    os.remove(path)
    on.press("down ok")
    assert.equal("a = true\nb = true\n", saved())
  end)

  it("refuses ids and choices that it cannot keep apart or write", function()
    local shared = toggle("a")
    menu(shared, { "Sub", items = { shared } })
    panel.raises("both have the id 'a'", menu, shared, { "Sub", items = { toggle("a") } })
    panel.raises("id must be a string or a number", menu, { "T", id = {}, type = "toggle" })
    panel.raises("only strings, numbers", menu, { "C", id = "c", choices = { {} } })
    panel.raises("path of a file", ui.menu, { store = "", shared })
    local function items()
      return { toggle("a") }
    end
    local on = stage(menu({ "Sub", items = items }, shared))
    on.press("ok")
    assert.matches("both have the id 'a'", on.errors[1])
  end)

  it("is not loaded by a menu that has none", function()
    local code = [[require("frontpanel.ui").menu({ { "A", id = "a", type = "toggle" } })
      io.write(tostring(package.loaded["frontpanel.ui.menu.store"]))]]
    assert.equal("nil", shell.lua(code).out)
  end)
end)
