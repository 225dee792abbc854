-- uinput devices.
local core = require("frontpanel.core")
local file = require("frontpanel.support.file")
local fp = require("frontpanel")

local devices = { USB = 3, HOST = 25 }

local made = {}

local function await(condition)
  local deadline = core.now() + 10
  while not condition() do
    assert(core.now() < deadline, "the device did not answer")
    fp.sleep(0.005)
  end
end

-- `codes` are as uinput.c takes them.
function devices.add(name, codes, bus)
  local before = {}
  for _, node in ipairs(core.list("/dev/input")) do
    before[node] = true
  end
  local answers, sent, self = os.tmpname(), 0, {}
  local pipe =
    io.popen(("uinput %s %d %s >%s"):format(name, bus or devices.USB, codes, answers), "w")

  -- Returns once the kernel has them all.
  function self.send(...)
    for _, event in ipairs({ ... }) do
      pipe:write(event, "\n")
      sent = sent + 1
    end
    pipe:flush()
    await(function()
      return #file.read(answers) == sent
    end)
  end

  function self.click(code)
    self.send("1 " .. code .. " 1", "1 " .. code .. " 0")
  end

  function self.remove()
    if io.type(pipe) == "file" then
      pipe:close()
    end
  end

  self.send("0 0 0")
  for _, node in ipairs(core.list("/dev/input")) do
    if not before[node] then
      self.path = "/dev/input/" .. node
    end
  end
  table.insert(made, self)
  return self
end

function devices.remove_all()
  while made[1] do
    table.remove(made).remove()
  end
end

return devices
