-- An app in a real terminal, under a shell that does nothing to mend the terminal's modes.
local shell = require("spec.support.shell")

local PROGRAM = [[
  local core, ui = require("frontpanel.core"), require("frontpanel.ui")
  local app = ui.app(require("frontpanel").open("sim=terminal"))
  local function kill(name)
    io.popen("kill -" .. name .. " $PPID"):close()
  end
  local function act()
    %s
  end
  app:show(ui.menu({ { "First", action = act }, { "Second" } }))
  %s
]]
local OWN_LOOP = "local fd = app:fd() while true do local s = app:step() core.wait(s, fd) end"

describe("the terminal", function()
  local tmux, modes_before

  local function type_in(keys)
    shell.run(tmux .. "send-keys " .. keys)
  end

  local function await_text(text)
    shell.await(text, function()
      return shell.run(tmux .. "capture-pane -p").out:find(text, 1, true)
    end)
  end

  local function modes()
    return shell.run(("stty -g <$(%s display -p '#{pane_tty}')"):format(tmux)).out
  end

  local function await_modes(restored)
    shell.await(restored and "the old modes" or "raw modes", function()
      return (modes() == modes_before) == restored
    end)
  end

  local function start(action, loop, ending)
    local script = shell.file(PROGRAM:format(action, loop or "app:run()"))
    local launcher = shell.file("ulimit -c 0; exec " .. shell.preloaded(shell.LUA, script))
    tmux = "tmux -u -f /dev/null -S " .. shell.path("tmux") .. " "
    shell.run("SHELL=/bin/sh " .. tmux .. "new -d -x 40 -y 10 'PS1=ready: dash -i'")
    await_text("ready:")
    modes_before = modes()
    type_in(shell.quote("sh " .. launcher .. (ending or "")) .. " Enter")
    await_text("|>First")
  end

  after_each(function()
    shell.run(tmux .. "kill-server")
  end)

  for kind, text in pairs({ ipv4 = "192.168.1.20", time = "7:05", date = "2031-2-3" }) do
    it(("types the %s %s as it is written"):format(kind, text), function()
      start(("app:notify('Got ' .. app:ask({ 'Which', type = '%s' }), 60)"):format(kind))
      type_in("Enter")
      await_text("Which")
      type_in(text .. " Enter")
      await_text("Got " .. (({ time = "07:05", date = "2031-02-03" })[kind] or text))
    end)
  end

  for _, way_out in ipairs({
    { "os.exit(0)" },
    { "os.exit(0, true)" },
    { "kill('HUP')" },
    { "kill('QUIT')" },
    { "kill('ABRT')" },
    { "kill('PIPE')" },
    { "kill('TERM')", OWN_LOOP },
    { "core.wait = error", OWN_LOOP },
  }) do
    it("is restored after " .. way_out[1], function()
      start(way_out[1], way_out[2])
      await_modes(false)
      type_in("Enter")
      await_modes(true)
    end)
  end

  for name, loop in pairs({ ["its own loop"] = "app:run()", ["another loop"] = OWN_LOOP }) do
    it("is restored when Ctrl-C ends an app that is stuck in " .. name, function()
      start("print('stuck') while true do pcall(function() while true do end end) end", loop)
      type_in("Enter")
      await_text("stuck")
      shell.await("the end", function()
        type_in("C-c")
        return modes() == modes_before
      end)
    end)
  end

  local function suspend_and_clear()
    type_in("C-z")
    await_text("Stopped")
    await_modes(true)
    type_in([['printf "\033[2J%s\n" wi""ped' Enter]])
    await_text("wiped")
  end

  local function comes_back()
    type_in("fg Enter")
    await_text("|>First")
    await_modes(false)
    type_in("Down")
    await_text("|>Second")
  end

  it("is given back for Ctrl-Z, and taken and drawn again after fg", function()
    start("")
    suspend_and_clear()
    comes_back()
    type_in("q")
    await_modes(true)
  end)

  it("is left to the shell after bg", function()
    start("")
    suspend_and_clear()
    type_in("bg Enter")
    type_in("'sleep 0.3; jobs' Enter")
    await_text("Running")
    comes_back()
  end)

  it("is taken when a job that began in the background comes forward", function()
    start("", nil, " &")
    comes_back()
  end)
end)
