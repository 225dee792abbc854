-- In a real terminal, under a shell that does nothing to mend the terminal's modes.
local caller = require("spec.support.caller")
local shell = require("spec.support.shell")
local terminal = require("frontpanel.sim.terminal")

describe("frontpanel attach", function()
  local on, tmux, modes_before, pid_file

  local function type_in(keys)
    shell.run(tmux .. "send-keys " .. keys)
  end
  local function pane()
    return shell.run(tmux .. "capture-pane -p").out
  end
  local function await_text(text)
    shell.await(text, function()
      return pane():find(text, 1, true)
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

  local function run_in_terminal(line, width)
    pid_file, tmux = shell.path("pid"), "tmux -u -f /dev/null -S " .. shell.path("tmux") .. " "
    local launcher = shell.file(("ulimit -c 0; echo $$ >%s; %s"):format(pid_file, line))
    shell.run(
      ("SHELL=/bin/sh %s new -d -x %d -y 20 'PS1=ready: dash -i'"):format(tmux, width or 40)
    )
    await_text("ready:")
    modes_before = modes()
    type_in(shell.quote("sh " .. launcher .. "; echo status=$?") .. " Enter")
    await_modes(false)
  end
  local function attach(width)
    on.serve()
    run_in_terminal("exec " .. shell.command_line("attach"), width)
  end

  before_each(function()
    on, tmux = caller("button_info=GPIO9"), nil
  end)
  after_each(function()
    shell.run(tmux and tmux .. "kill-server" or "true")
    on.finish()
  end)

  it("shows the dots that the pins gave, and sends keys", function()
    attach(110)
    on.tell("line", "2", "Łódź \27[31m♥")
    on.sees("♥")
    local lines = table.concat(terminal.lines(on.bench.look(), 110, 20), "\n") .. "\n"
    await_text((lines:gsub("\27%[[%d;]*m", ""):gsub(" +\n", "\n")))
    type_in("Enter")
    on.sees("^>item")
    type_in("Escape")
    on.sees("^page")
    for typed, name in pairs({ i = "info", ["+"] = "down" }) do
      local call = on.start("wait-key")
      shell.await(name, function()
        type_in(typed)
        return call.output() == name .. "\n"
      end)
    end
  end)

  local function signal(name)
    return function()
      shell.run(("kill -%s %s"):format(name, shell.read(pid_file)))
    end
  end
  for name, way_out in pairs({
    TERM = signal("TERM"),
    HUP = signal("HUP"),
    QUIT = signal("QUIT"),
    PIPE = signal("PIPE"),
    q = function()
      type_in("q")
      await_text("status=0")
    end,
    ["Ctrl-C"] = function()
      type_in("C-c")
    end,
    ["the app's death"] = function()
      on.service.stop("KILL")
      await_text("status=1")
    end,
  }) do
    it("restores the terminal after " .. name, function()
      attach()
      await_text("|page")
      way_out()
      await_modes(true)
    end)
  end

  it("goes on after Ctrl-Z, and with an app that is restarted", function()
    attach()
    type_in("C-z")
    await_modes(true)
    type_in("fg Enter")
    await_modes(false)
    on.service.stop("TERM")
    on.serve()
    on.tell("line", "2", "again")
    await_text("|again")
    type_in("Enter")
    await_text("|>item")
  end)

  it("prints plain frames where there is no terminal, and needs an app", function()
    local run = shell.frontpanel("attach")
    assert.same({ 1, "" }, { run.status, run.out })
    assert.matches("no app is listening", run.err)
    on.serve()
    local view = on.start("attach")
    on.tell("line", "2", "\27]0;x\7-a=ż")
    shell.await("the frame", function()
      return view.output():find("|-a=ż ", 1, true)
    end)
    assert.not_matches("\27", view.output())
  end)

  it("is not needed on the simulator, where a dialog takes the terminal's keys", function()
    local choose = shell.command_line("sim=terminal", "choose", "Band", "2.4", "5")
    run_in_terminal(('echo "got=$(%s </dev/null)"'):format(choose))
    await_text("|Band")
    type_in("Down Enter")
    await_text("status=0")
    assert.matches("got=5", pane())
    assert.equal(modes_before, modes())
  end)
end)
