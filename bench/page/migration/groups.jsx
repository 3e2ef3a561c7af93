const range = (from, count) => Array.from({ length: count }, (_, i) => from + i)

// A component, because React goes over the direct children of each sibling that it skips.
const Group = ({ from, size, Row }) => (
  <tbody>
    {range(from, size).map((index) => (
      <Row key={index} index={index} />
    ))}
  </tbody>
)

/** React visits every sibling of a component that updates, so smaller groups make it less work. */
export const groupedView = (count, Row, size = count) => (
  <table>
    {range(0, count && count / size).map((group) => (
      <Group key={group} from={group * size} size={size} Row={Row} />
    ))}
  </table>
)
