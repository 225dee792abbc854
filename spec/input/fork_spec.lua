local board = require("spec.support.board")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")

-- One process waits for a key. The other does something else, and then makes the file `done`.
local PROGRAM = [[
  local fork, done = package.loadlib(%q, "luaopen_fork")(), %q
  local ui = require("frontpanel.ui")
  local app = ui.app(assert(fp.open(%q)), { buttons = { down = "GPIO5" } })
  app:show(ui.page({ keys = { down = function() print("down") app:stop() end } })):step()
  local function finish()
    io.open(done, "w"):close()
  end
  local function await(path)
    while not io.open(path) do fp.sleep(0.01) end
  end
  if (fork() == 0) == %s then
    %s
    io.open(done .. ".stepped", "w"):close()
    await(done)
    app:every(10, function() app:stop() end)
    app:step()
    print("waiting")
    io.stdout:flush()
    app:run():close()
    print("closed")
    io.open(done .. ".closed", "w"):close()
  else
    %s
  end
]]

describe("after a fork", function()
  local module = shell.path("fork.so")
  setup(function()
    local flags = "$(pkg-config --cflags lua" .. _VERSION:match("%S+$") .. ")"
    assert.equal(
      "",
      shell.run("cc -shared -fPIC spec/input/fork.c -o " .. module .. " " .. flags).err
    )
  end)

  for _, case in ipairs({
    { "the child has the keys, once its parent has exited", other = "finish() os.exit(0)" },
    {
      "the child has the keys, once its parent has closed the app",
      other = "app:close() finish()",
    },
    {
      "the child keeps the keys, if its parent closes the app later",
      first = "app:step()",
      other = "await(done .. '.stepped') app:close() finish()",
    },
    {
      "the child has the keys, while its parent lives on",
      other = "finish() await(done .. '.closed')",
    },
    {
      "the parent keeps the keys, if a child closes the app",
      other = "app:close() finish()",
      in_parent = true,
    },
    {
      "the parent can close the app, while a child lives on",
      other = "finish() await(done .. '.closed')",
      in_parent = true,
    },
  }) do
    for _, polled in ipairs({ false, true }) do
      it(case[1] .. (polled and ", on a polled line" or ""), function()
        local bench, in_child = board(panel.PINS), tostring(not case.in_parent)
        local set = not polled and bench.input("GPIO5")
        local code = PROGRAM:format(
          module,
          shell.path("done"),
          panel.PINS,
          in_child,
          case.first or "",
          case.other
        )
        local pipeline = shell.quote(shell.lua_line(code) .. " | cat")
        local wait, out = shell.start("timeout -s KILL 15 sh -c " .. pipeline)
        shell.await("the wait", function()
          return shell.read(out) == "waiting\n"
        end)
        if set then
          set(false)
        else
          bench.native:edge(0, 5, false)
        end
        assert.equal("waiting\ndown\nclosed\n", wait().out)
      end)
    end
  end
end)
