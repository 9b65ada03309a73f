-- Starts one server for each root, attaches buffers to it, and runs its commands.
local client = require('refrain.client')
local config = require('refrain.config')
local failure = require('refrain.failure')

local M = {}

local patience_ms = 30000

---Whether setup() attaches the buffers. Otherwise vim.lsp.enable() may.
M.enabled = false

---@type table<string, integer> Client ids by root; '' is the root of files that have none.
local ids = {}

---Creates a client whose exit `failure` reports. Neovim 0.7 shows a client's dispatchers only to
---vim.lsp.rpc.start, so that is wrapped for the length of this one call.
---@param client_config table
---@return integer? id
local function create(client_config)
  local rpc_start = vim.lsp.rpc.start
  vim.lsp.rpc.start = function(cmd, second, third, ...)
    failure.watch(second.on_exit and second or third) -- Before 0.10 the arguments came second.
    return rpc_start(cmd, second, third, ...)
  end
  local start = vim.fn.has('nvim-0.11') == 1 and vim.lsp.start or vim.lsp.start_client
  local ok, id = pcall(start, client_config, { attach = false, reuse_client = function() end })
  vim.lsp.rpc.start = rpc_start
  assert(ok, id)
  return id
end

---@param root string?
---@return integer? id of the root's client, which may not have initialized yet
local function start(root)
  local key = root or ''
  local running = ids[key] and vim.lsp.get_client_by_id(ids[key])
  if not running or client.call(running, 'is_stopped') then
    local own = { cmd = config.options.cmd, root_dir = root }
    ids[key] = failure.may_start(own.cmd) and create(vim.tbl_extend('force', config.client(), own)) or nil
  end
  return ids[key]
end

---@param buffer integer
local function attach(buffer)
  if config.is_file(buffer) and vim.tbl_contains(config.options.filetypes, vim.bo[buffer].filetype) then
    local id = #client.list(buffer) == 0 and start(config.root(vim.api.nvim_buf_get_name(buffer)))
    if id then
      vim.lsp.buf_attach_client(buffer, id)
    end
  end
end

local function attach_all()
  for _, buffer in ipairs(vim.tbl_filter(vim.api.nvim_buf_is_loaded, vim.api.nvim_list_bufs())) do
    attach(buffer)
  end
end

function M.enable()
  local again = M.enabled
  M.enabled = true
  -- A new buffer gets its name when it is first written.
  vim.api.nvim_create_autocmd({ 'FileType', 'BufWritePost' }, {
    group = vim.api.nvim_create_augroup('refrain', { clear = true }),
    callback = function(event)
      attach(event.buf)
    end,
  })
  if again then
    M.restart()
  else
    attach_all()
  end
end

function M.restart()
  local all = vim.tbl_values(ids)
  for _, running in ipairs(client.list()) do
    table.insert(all, running.id) -- vim.lsp.enable() may have started it.
  end
  for _, id in ipairs(all) do
    local running = vim.lsp.get_client_by_id(id)
    if running then
      client.call(running, 'stop', true)
      vim.wait(patience_ms, function()
        return not vim.lsp.get_client_by_id(id)
      end, 10)
    end
  end
  ids, failure.message = {}, nil
  if M.enabled then
    attach_all()
  else
    vim.cmd('silent! doautoall nvim.lsp.enable FileType')
  end
end

---The current buffer's client; else that of the working directory, which is started if need be.
---@return table? client
local function current()
  local buffer = vim.api.nvim_get_current_buf()
  local attached = client.list(buffer)[1]
  if attached then
    return attached
  end
  local root = config.root(config.is_file(buffer) and vim.api.nvim_buf_get_name(buffer) or vim.fn.getcwd())
  local id = M.enabled and start(root)
  if not id then
    return client.list()[1]
  end
  local running
  vim.wait(patience_ms, function()
    running = vim.lsp.get_client_by_id(id)
    return not running or running.initialized
  end, 10)
  return running and running.initialized and running or nil
end

---Runs a server command, and shows its error if it fails.
---@param command string
---@param argument table
---@param callback fun(result: table)
function M.execute(command, argument, callback)
  local known = failure.message
  local running = current()
  if running and argument.uri and not vim.lsp.buf_is_attached(vim.uri_to_bufnr(argument.uri), running.id) then
    vim.notify('refrain: this buffer is not checked. It needs a name, and one of the filetypes.', vim.log.levels.WARN)
  elseif running then
    client.execute(running, command, argument, function(err, result)
      if err then
        vim.notify('refrain: ' .. err.message, vim.log.levels.WARN)
      else
        callback(result)
      end
    end)
  elseif known or not failure.message then -- A new failure has just been reported.
    vim.notify('refrain: ' .. (known or 'no server is running. See :checkhealth refrain.'), vim.log.levels.WARN)
  end
end

return M
