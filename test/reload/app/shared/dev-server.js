import { createServer } from 'vite'

const vite = await createServer({ logLevel: 'warn', server: { host: '127.0.0.1', port: 0 } })
await vite.listen()
process.send(vite.httpServer.address())
process.on('disconnect', () => process.exit())
