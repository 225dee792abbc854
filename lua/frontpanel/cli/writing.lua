-- The verbs that change the screen: through the app that listens, or else on the display itself.
local client = require("frontpanel.service.client")
local config = require("frontpanel.options.config")
local core = require("frontpanel.core")
local display = require("frontpanel.display")
local errors = require("frontpanel.support.errors")
local folder = require("frontpanel.service.run_folder")
local messages = require("frontpanel.support.messages")
local remembered = require("frontpanel.service.remembered_screen")
local shell_rows = require("frontpanel.service.shell_rows")
local tables = require("frontpanel.support.tables")

local MOST_TEXT, MOST_LINE, MOST_ROWS = 4096, 1000, 4

---@class frontpanel.Writer
---@field settings frontpanel.Settings
---@field simulated? frontpanel.Display it holds no lines, so it stays open while input is followed

---@param writer frontpanel.Writer
---@param screen? frontpanel.Remembered
---@return frontpanel.Display
local function open(writer, screen)
  local kept = { keep = screen ~= nil, brightness = screen and screen.brightness }
  local given = tables.merge(writer.settings.options, kept, config.command_line)
  local settings = tables.merge(writer.settings, { options = given })
  local opened = writer.simulated or display.start(settings, screen and screen.memory)
  writer.simulated = opened.sim and opened
  return opened
end

---@param writer frontpanel.Writer
---@param verb string
---@param words string[]
---@return string? output
local function write_directly(writer, verb, words)
  -- A rehearsal, since opening may clear the glass, which a misused verb must not.
  local size = display.plan(writer.settings)
  shell_rows.VERBS[verb](
    shell_rows.new(),
    { rows = size.rows, cols = size.cols, brightness = tostring },
    words
  )

  local own = folder.own()
  local path, lock = remembered.path(own, writer.settings.options), folder.lock(own .. "/lock")
  local screen = remembered.load(path)
  local opened, output = open(writer, screen), nil
  screen = screen or shell_rows.new()
  opened:frame(function()
    output = shell_rows.VERBS[verb](screen, opened, words)
    for row = 1, opened.rows do
      opened:line(row, screen.rows[row] or "")
    end
  end)
  screen.brightness, screen.memory = opened:brightness(), core.memory(opened)
  if not writer.simulated then
    opened:close()
  end
  remembered.save(path, screen)
  lock:close()
  return output
end

---@param writer frontpanel.Writer
---@param verb string
---@param words string[]
local function perform(writer, verb, words)
  local delivered, output = client(writer.settings.options, verb, words)
  if not delivered and not shell_rows.VERBS[verb] then
    errors.refuse("ENOENT", "no app is listening; start one with frontpanel serve")
  elseif not delivered then
    output = write_directly(writer, verb, words)
  end
  if output then
    io.stdout:write(messages.plain(output), "\n")
  end
end

---The display is taken anew for each batch of lines, so that other calls get their turns.
---@param writer frontpanel.Writer
local function follow(writer)
  local unfinished = ""
  repeat
    local input, lines = core.read_input(), {}
    local ended = input == ""
    for piece, line_end in (ended and unfinished ~= "" and "\n" or input):gmatch("([^\n]*)(\n?)") do
      unfinished = (unfinished .. piece):sub(1, MOST_LINE)
      if line_end ~= "" then
        lines[#lines + 1], unfinished = unfinished, ""
      end
    end
    if #lines > 0 then
      -- Earlier ones would scroll away at once.
      local text = table.concat(lines, "\n", math.max(#lines - MOST_ROWS + 1, 1))
      perform(writer, "write", { text .. "\n" })
    end
  until ended
end

---@param command frontpanel.Command
return function(command)
  local writer, text = { settings = config.settle({}) }, command.words[1]
  if #table.concat(command.words) > MOST_TEXT then
    errors.misuse("the text is over %d bytes; shorten it, or pipe it to write", MOST_TEXT)
  elseif command.verb == "write" and (not text or text == "-" and not command.literal) then
    follow(writer)
  else
    perform(writer, command.verb, command.words)
  end
end
