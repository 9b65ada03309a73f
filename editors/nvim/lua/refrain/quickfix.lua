-- The commands that fill the quickfix list.
local server = require('refrain.server')
local unnamed = require('refrain.unnamed')

local M = {}

local group_limit = 200

---@param locations table[]
---@param running table The client that gave them.
---@return table[] items
local function items_at(locations, running)
  local items, in_files = {}, {}
  for _, location in ipairs(locations) do
    if location.uri == unnamed.uri then
      table.insert(items, unnamed.item(unnamed.buffer_of(running), location))
    else
      table.insert(in_files, location)
    end
  end
  return vim.list_extend(items, vim.lsp.util.locations_to_items(in_files, 'utf-16'))
end

---@param shown integer
---@param total integer
---@param noun string
local function summary(shown, total, noun)
  local all = ('%d %s%s'):format(total, noun, total == 1 and '' or 's')
  return shown < total and ('the first %d of %s'):format(shown, all) or all
end

---@param title string
---@param items table[]
local function show(title, items)
  vim.fn.setqflist({}, ' ', { title = 'Refrain: ' .. title, items = items })
  vim.cmd('botright copen')
end

---@param text string
---@param exact boolean
function M.find(text, exact)
  if text == '' then
    return vim.notify('refrain: give the text to find, or put the cursor on a word.', vim.log.levels.WARN)
  end
  server.execute('refrain.findOccurrences', { text = text, exact = exact }, function(found, running)
    local quoted = ('"%s"'):format(vim.fn.strcharpart(text:gsub('%s+', ' '), 0, 60))
    if found.total == 0 then
      return vim.notify(('refrain: %s is nowhere in the workspace.'):format(quoted))
    end
    local title = summary(#found.locations, found.total, 'occurrence') .. ' of ' .. quoted
    show(title, items_at(found.locations, running))
  end)
end

---Lists the workspace's groups, worst first: a heading, then its places.
function M.repeats()
  server.execute('refrain.listRepeats', { limit = group_limit }, function(found, running)
    if found.total == 0 then
      return vim.notify('refrain: nothing repeats in this workspace.')
    end
    local items = {}
    for _, group in ipairs(found.groups) do
      local unit = group.rule == 'repeated-code' and 'tokens' or 'words'
      table.insert(items, { text = ('%d × %d %s [%s]'):format(group.count, group.words, unit, group.rule) })
      vim.list_extend(items, items_at(group.locations, running))
    end
    show(summary(#found.groups, found.total, 'repeat'), items)
  end)
end

---Runs the code lens.
---@param argument { uri: string, position: refrain.Position }
function M.copies(argument)
  server.execute('refrain.showCopies', argument, function(found, running)
    show(summary(#found.locations, #found.locations, 'place'), items_at(found.locations, running))
  end)
end

return M
