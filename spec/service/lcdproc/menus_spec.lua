local lcdproc = require("spec.support.lcdproc")
local ui = require("frontpanel.ui")

-- The client's own menu is open, with these items in it.
local function with_items(items)
  local on = lcdproc.serve(nil, "size=16x2")
  local client = on.client('menu_add_item "" ' .. table.concat(items, '\nmenu_add_item "" '))
  on.press("back")
  assert.equal("menuevent enter _client_menu_", client.ask())
  function client.events_after(keys)
    on.press(keys)
    return (client.ask():gsub("menuevent ", ""):gsub("_client_menu_", "top"))
  end
  return on, client
end

local function edited(id, events)
  return ("leave top|enter %s|%s|leave %s|enter top"):format(id, events, id)
end

describe("an LCDproc menu", function()
  after_each(lcdproc.close_all)

  it("is entered and left, and remembers the focus", function()
    local on, client = with_items({ "h action H -is_hidden true", "a action Ä", "m menu More" })
    client.run("menu_add_item m b action B")
    on.shows(">Ä| More          →")
    assert.equal(
      "select a|leave top|enter m|select b",
      client.events_after("right ok down right ok")
    )
    assert.equal("leave m|enter top", client.events_after("long_ok"))
    on.shows(" Ä|>More          →")
    assert.equal("leave top", client.events_after("back"))
    on.shows("page")
  end)

  it("stands in a list of clients once there are two", function()
    local on = lcdproc.serve()
    on.client('menu_add_item "" a action A')
    local other = on.client('client_set name other\nmenu_add_item "" b action B')
    assert.equal("      LCDproc|>test              →| other             →", on.press("back"))
    assert.equal("       other|>B", on.press("down ok"))
    other.close()
    on.await("page")
  end)

  it("closes after an action that says so", function()
    local on, client = with_items({ "m menu M", "q action Q -menu_result quit" })
    client.run("menu_add_item m c action C -menu_result close")
    assert.equal("leave top|enter m|select c|leave m|enter top", client.events_after("ok ok"))
    assert.equal("select q|leave top", client.events_after("down ok"))
    on.shows("page")
  end)

  it("changes checkboxes and rings in place", function()
    local on, client = with_items({ "c checkbox C -allow_gray true", 'r ring R -strings "x\\ty"' })
    assert.equal("update c on|update c gray|update r 1", client.events_after("ok ok down ok"))
    on.shows(" C             ?|>R             y")
    assert.equal("update r 0|update c off", client.events_after("right up ok"))
  end)

  it("reports each step of a slider, and follows the client's own changes", function()
    local on, client = with_items({ "s slider Vol -value 90 -stepsize 6 -mintext - -maxtext +" })
    assert.equal("leave top|enter s|plus s 96|plus s 100", client.events_after("ok 2"))
    client.run('menu_set_item "" s -value 50')
    on.shows("Vol           50|-███████       +")
    assert.equal("minus s 44|leave s|enter top", client.events_after("left back"))
    on.shows(">Vol          44")
  end)

  it("edits a number within its limits, and back cancels", function()
    local _, client = with_items({ "n numeric N -value -1 -minvalue -2" })
    assert.equal(edited("n", "update n -2"), client.events_after("ok down down ok"))
    assert.equal("leave top|enter n|leave n|enter top", client.events_after("ok up back"))
  end)

  it("edits text in the client's alphabet, length and encoding", function()
    local only = "-allow_caps false -allow_numbers false -minlength 1 -allowed_extra "
    for _, letter in ipairs({ "é", "\233" }) do
      local on, client = with_items({ "a alpha A " .. only .. letter })
      assert.matches("Not allowed", on.press("ok ok"))
      assert.equal(edited("a", "update a " .. letter), client.events_after("ok 1 ok ok"))
      on.shows(">A             é")
    end
  end)

  it("hides a password", function()
    with_items({ "a alpha Key -value ABC -password_char #" }).shows(">Key         ***")
  end)

  it("edits addresses of both kinds", function()
    local on, client = with_items({ "i ip I -value 10.0.0.1", "j ip J -v6 true -value ::1" })
    assert.equal(edited("i", "update i 10.0.0.2"), client.events_after("ok ok ok ok up ok"))
    assert.equal(edited("j", "update j ::2"), client.events_after("down ok ok ok 1 ok ok"))
    assert.matches("Not allowed", on.press("ok -1 ok ok ok ok"))
  end)

  it("leads from item to item, as in a wizard", function()
    local on, client = with_items({ "n numeric N -next _quit_", "c checkbox C -next n" })
    assert.matches("enter c$", client.run('menu_set_item "" n -prev c\nmenu_goto c _none_'))
    assert.equal("update c on|leave c|enter n", client.events_after("back down ok"))
    assert.equal("leave n|enter c", client.events_after("back"))
    assert.equal("update c on|leave c|enter n|update n 0|leave n", client.events_after("ok ok"))
    on.shows("page")
  end)

  it("keeps an edit that has begun, until its item is deleted", function()
    local on, client = with_items({ "n numeric N", "a action A" })
    on.press("ok up")
    client.run('menu_set_item "" n -value 50')
    on.client(lcdproc.screen("s", "-priority input") .. 'menu_add_item "" x action X\nmenu_goto x')
    on.shows("N|             [1]")
    assert.equal(">X", (client.run('menu_del_item "" n') and on.step()))
  end)

  it("opens at a client's word once the app's dialog is answered", function()
    local on = lcdproc.serve(nil, "size=16x2")
    on.app:task(function(app)
      app:confirm("Sure?")
    end)
    on.client('menu_add_item "" a action A\nmenu_add_item "" b action B\nmenu_goto b')
    assert.matches("Sure", on.step())
    assert.equal(" A|>B", on.press("ok"))
  end)

  it("that is made the main one opens straight from a screen", function()
    local on = lcdproc.serve(nil, "size=16x2")
    local menu = 'menu_add_item "" m menu M\nmenu_add_item m a action A\nmenu_set_main m'
    local client = on.client(lcdproc.screen("s") .. menu)
    assert.same({ ">A", "s" }, { on.press("back"), on.press("back") })
    client.run("menu_set_main _main_")
    assert.same({ "page", ">M             →" }, { on.press("back"), on.press("back") })
    assert.equal("s", on.press("back"))
  end)

  it("closes when its user has gone", function()
    local on, client = with_items({ "n numeric N" })
    on.app:show(ui.label({ text = "new page" }))
    client.events_after("ok up")
    assert.same({ "new page" }, on.pass(60))
    assert.equal("menuevent leave n", client.ask())
  end)
end)
