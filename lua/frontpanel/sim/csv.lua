-- Reads a capture in CSV, as Saleae's Logic 1 and 2 and sigrok export it.
local capture_text = require("frontpanel.sim.capture_text")
local csv_cells = require("frontpanel.sim.csv_cells")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")

local csv = {}

local MOST_NAME = 300
local BASES = { hex = 16, dec = 10, bin = 2 }
-- stylua: ignore
local UNITS = {
  sec = "s", seconds = "s", milliseconds = "ms", microseconds = "us", nanoseconds = "ns",
  picoseconds = "ps", femtoseconds = "fs", sample = "samples", samplenumber = "samples",
}

---@class frontpanel.CsvHeader
---@field text string
---@field body integer where the rows start
---@field separator string
---@field titles string[]
---@field titles_at integer
---@field first_row string[]
---@field listed? string[] the channels that a comment names
---@field by_sigrok? boolean
---@field sample_ns? number
---@field time_column? integer without one, each row is a sample
---@field unit_ns number what 1 means in that column
---@field bases table<integer, integer> of the columns that hold all channels in one number

---@param line string
---@return boolean
local function is_comment(line)
  return (line:find('^[%s"]*[;#]') or line:find("^META ") or line:find("^FRAME%-")) ~= nil
end

---@param header frontpanel.CsvHeader
---@param line string
local function read_comment(header, line)
  local rate = line:lower():match("sample ?rate: *(.*)")
  header.sample_ns = capture_text.period(rate) or header.sample_ns
  header.by_sigrok = header.by_sigrok or line:find("libsigrok", 1, true) ~= nil
  local listed = line:match("^; Channels %(%d+/%d+%): (.*)")
  header.listed = listed and csv_cells.split(listed, ",") or header.listed
end

---@param title string
---@return string? unit "" for a time that names none, and nil for a channel
local function time_unit(title)
  local word = title:gsub("\194?\181", "u"):gsub("\206\188", "u"):lower():gsub("%W", "")
  local unit = word:match("^timestamp(.*)") or word:match("^time(.*)")
  if not unit and not UNITS[word] and word ~= "samples" then
    return nil
  end
  unit = UNITS[unit or word] or unit or word
  if unit == "" or unit == "samples" or capture_text.NANOSECONDS[unit] then
    return unit
  end
end

---@param cells string[]
---@return boolean
local function is_row(cells)
  local figures, levels = 0, 0
  for _, cell in ipairs(cells) do
    if csv_cells.time(cell) or csv_cells.level(cell) or cell:find("^0[xb][%x ]+$") then
      figures = figures + 1
    elseif time_unit(cell) then
      return false
    end
    levels = levels + (csv_cells.level(cell) and 1 or 0)
  end
  return #cells > 1 and (levels > #cells / 2 or (figures >= #cells / 2 and figures > 0))
end

---Titles may be numbers too, as sigrok's channels once were.
---@param cells string[]
---@return boolean
local function counts_up(cells)
  return cells[1] == "0" and cells[2] == "1" and cells[3] == "2"
end

---The titles are the last line before the first row, so that any heading above them is skipped.
---@param text string
---@return frontpanel.CsvHeader
local function read_header(text)
  local header = { text = text, titles = {}, titles_at = 1, bases = {} }
  for at, line in text:gmatch("()([^\r\n]+)") do
    if is_comment(line) then
      read_comment(header, line)
    else
      local separator = csv_cells.separator(line)
      local cells = csv_cells.split(line, separator)
      local has_names = header.listed or #header.titles > 1
      if has_names and is_row(cells) and not counts_up(cells) then
        header.body, header.separator, header.first_row = at, separator, cells
        return header
      elseif #cells > 1 and (counts_up(cells) or not is_row(cells)) then
        header.titles, header.titles_at = cells, at
      end
    end
  end
  errors.misuse(
    "it is no VCD file, nor a CSV file with a row of names and rows of levels;"
      .. " export the digital channels as one of those"
  )
  return header
end

---sigrok titles a column "logic" unless told otherwise, and has the names in a comment.
---@param header frontpanel.CsvHeader
local function take_listed_names(header)
  local listed, titles = header.listed or {}, header.titles
  local skipped = #header.first_row > #listed and 1 or 0
  if #titles > 0 then
    skipped = time_unit(titles[1]) and 1 or 0
  elseif skipped == 1 then
    titles[1] = "time"
  end
  for i, name in ipairs(listed) do
    if (titles[i + skipped] or "logic") == "logic" then
      titles[i + skipped] = name
    end
  end
end

---sigrok counts in the longest unit that a sample fills. Version 0.5 rounds a sample down to whole
---units, and is known by starting at one sample.
---@param header frontpanel.CsvHeader
---@param sample_ns number
---@return number nanoseconds
local function sigrok_unit(header, sample_ns)
  local unit_ns = 1e9
  while unit_ns > sample_ns do
    unit_ns = unit_ns / 1000
  end
  local rounded = math.floor(sample_ns / unit_ns)
  if csv_cells.time(header.first_row[header.time_column] or "") == rounded then
    return sample_ns / rounded
  end
  return unit_ns
end

---@param header frontpanel.CsvHeader
local function find_clock(header)
  local unit, sample_ns = "samples", header.sample_ns
  for column, title in ipairs(header.titles) do
    local named = time_unit(title)
    if named and header.time_column then
      local cause = "there are two columns of times; export the digital channels alone, with one"
      capture_text.refuse(header.text, header.titles_at, cause)
    elseif named then
      header.time_column, unit = column, named
    end
  end
  if unit ~= "samples" and header.by_sigrok and sample_ns then
    header.unit_ns = sigrok_unit(header, sample_ns)
  elseif unit ~= "samples" then
    header.unit_ns = capture_text.NANOSECONDS[unit] or 1e9
  elseif sample_ns then
    header.unit_ns = sample_ns
  else
    errors.misuse(
      "it has no column such as 'Time [s]', and states no rate; export it with times,"
        .. " or add a first line such as '; Samplerate: 24 MHz'"
    )
  end
end

---@param header frontpanel.CsvHeader
---@return frontpanel.Channel[]
local function find_channels(header)
  local channels = {}
  for column, whole_title in ipairs(header.titles) do
    local title, width = whole_title:sub(1, MOST_NAME), 1
    local name, base = title:match("^(.-%S)%s*%[(%a+)%]$")
    header.bases[column] = base and BASES[base:lower()]
    if header.bases[column] then
      title, width = name, csv_cells.WORD_BITS
    end
    if column ~= header.time_column and title ~= "" then
      channels[#channels + 1] = capture_text.channel(column, title, "", width)
    end
  end
  return channels
end

---@param header frontpanel.CsvHeader
---@return fun(cells: string[], at: integer): number nanoseconds since the first row
local function new_clock(header)
  local first_whole, first_fraction, now = nil, 0, 0
  return function(cells, at)
    local cell = cells[header.time_column] or ""
    local whole, fraction = csv_cells.time(cell)
    if not whole then
      local format = "%s is no time; mend or remove that line"
      capture_text.refuse(header.text, at, format, messages.quote(cell))
    elseif not first_whole then
      first_whole, first_fraction = whole, fraction
    end
    local time = (whole - first_whole + fraction - first_fraction) * header.unit_ns
    if not (time >= now and time <= capture_text.LONGEST_NS) then
      local format = "the time %s cannot follow; the rows must be in order of time"
      capture_text.refuse(header.text, at, format, messages.quote(cell))
    end
    now = time
    return time
  end
end

---@param header frontpanel.CsvHeader
---@param cells string[]
---@param column integer
---@param at integer
---@return string bits
local function read_bits(header, cells, column, at)
  local cell, base = cells[column] or "", header.bases[column]
  local bits
  if base then
    bits = csv_cells.word(cell, base)
  else
    bits = csv_cells.level(cell)
  end
  if not bits then
    local format = "%s has %s, which is no level; export the digital channels again"
    local title = messages.quote(header.titles[column])
    capture_text.refuse(header.text, at, format, title, messages.quote(cell))
  end
  return bits --[[@as string]]
end

---Calls on_row for each row that differs from the one before: most of a file of samples does not.
---@param header frontpanel.CsvHeader
---@param on_row fun(cells: string[], time: number, at: integer)
local function each_row(header, on_row)
  local clock, samples, last_row = new_clock(header), 0, nil
  for offset, line in header.text:sub(header.body):gmatch("()([^\r\n]+)") do
    if line == last_row then
      samples = samples + 1
    elseif not is_comment(line) then
      local cells, at = csv_cells.split(line, header.separator), header.body + offset - 1
      if #cells > #header.titles then
        local format = "it has %d cells for %d titles; export the capture again"
        capture_text.refuse(header.text, at, format, #cells, #header.titles)
      elseif #cells > 0 then
        on_row(cells, header.time_column and clock(cells, at) or samples * header.unit_ns, at)
        samples, last_row = samples + 1, line
      end
    end
  end
end

---@param header frontpanel.CsvHeader
---@param wanted table
---@param on_time frontpanel.OnTime
---@param on_value frontpanel.OnValue
local function each_change(header, wanted, on_time, on_value)
  local columns, values, changed_at = {}, {}, {}
  for column in pairs(wanted) do
    columns[#columns + 1] = column
  end
  table.sort(columns)
  local now = nil
  each_row(header, function(cells, exact_time, at)
    local time = math.floor(exact_time + 0.5)
    if time ~= now then
      now = time
      on_time(time)
    end
    for _, column in ipairs(columns) do
      local bits = read_bits(header, cells, column, at)
      if bits ~= values[column] then
        if changed_at[column] == time and #bits == 1 then
          local format = "%s changes twice at one time, so the times are too coarse;"
            .. " export the capture again, as VCD if you can"
          capture_text.refuse(header.text, at, format, messages.quote(header.titles[column]))
        end
        changed_at[column] = values[column] and time
        values[column] = bits
        on_value(column, bits)
      end
    end
  end)
end

---@param text string
---@return frontpanel.Capture
function csv.read(text)
  local header = read_header(text)
  take_listed_names(header)
  find_clock(header)
  return {
    channels = find_channels(header),
    tick_ns = 1,
    sample_ns = header.sample_ns,
    each_change = function(wanted, on_time, on_value)
      each_change(header, wanted, on_time, on_value)
    end,
  }
end

return csv
