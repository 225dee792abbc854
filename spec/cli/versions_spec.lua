-- A service keeps running after an upgrade, and an old command may stay on another PATH.
local caller = require("spec.support.caller")
local shell = require("spec.support.shell")

local RELEASED = os.getenv("FP_RELEASE_COMMAND")
local PAGE = [[
  local ui = require("frontpanel.ui")
  return ui.page({ ui.label({ text = "page" }), keys = { ok = ui.menu({ { "item" } }) } })
]]

local function released_line(...)
  return "env -u LUA_PATH -u LUA_CPATH " .. shell.preloaded(shell.LUA, RELEASED, ...)
end

-- `make test-upgrade` builds the release, and names its command.
local with_release = RELEASED and describe or function() end

with_release("the released command and today's", function()
  local on
  before_each(function()
    on = caller()
  end)
  after_each(function()
    on.finish()
  end)

  local function serve(line_for)
    on.start_line(line_for("serve", shell.file(PAGE)))
    on.sees("^page$")
  end

  local function check_old_verbs(line_for)
    local function shows(pattern, ...)
      assert.same({ status = 0, out = "", err = "" }, shell.run(line_for(...)))
      on.sees(pattern)
    end
    shows("^page| +%-a=ż$", "line", "2", "-a=ż", "right")
    shows("^page|████$", "bar", "2", "1", "4")
    shows("^page$", "clear")
    shows("^one$", "write", "one")
    shell.run("echo two | " .. line_for("write"))
    on.sees("^one|two$")
    shows("news", "notify", "news", "60")
    shows("^one|two$", "key", "ok")
    shows("^>item$", "key", "ok")
    shows("^>item$", "brightness", "100")
    assert.equal("100\n", shell.run(line_for("brightness")).out)
    assert.equal(2, shell.run(line_for("line", "9", "x")).status)
  end

  it("the released command works with today's service", function()
    serve(shell.command_line)
    check_old_verbs(released_line)
  end)

  it("today's old verbs work with the released service", function()
    serve(released_line)
    check_old_verbs(shell.command_line)
  end)

  it("today's new verbs ask the released service for a restart, and change nothing", function()
    serve(released_line)
    on.tell("line", "2", "stays")
    for call in
      (
        "text 1 1 x,ticker 1 x,big 1,clear 1,screen,attach,wait-key,confirm x,choose x y,"
        .. "ask text x,progress x"
      ):gmatch("[^,]+")
    do
      local run = shell.run(shell.command_line() .. " " .. call)
      assert.same({ 1, "" }, { run.status, run.out })
      assert.matches("needs a restart for '" .. call:match("%S+"), run.err, 1, true)
    end
    assert.equal("page|stays", on.text())
  end)

  it("a screen that the release remembered comes back after a dialog", function()
    shell.run(released_line("line", "1", "Łódź"))
    assert.equal(3, shell.frontpanel("wait-key", "0.05").status)
    on.tell("text", "2", "2", "x")
    assert.equal("Łódź| x", on.text())
  end)
end)
